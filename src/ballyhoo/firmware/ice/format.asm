; Formatting a disk, a track at a time.

; Runs of bytes: a count, then the byte.
sector_form:
        db 27,$FF, 6,0, 1,$FE, 4,0, 1,$F7, 11,$FF, 6,0, 1,$FB, SECTOR_SIZE,FILLER, 1,$F7, 0
FORM_SIZE       equ 27+6+1+4+1+11+6+1+SECTOR_SIZE+1
FORM_TRACK      equ buffer+27+6+1
FORM_SECTOR     equ FORM_TRACK+2

; K F drive
format: call end_of_line
        ld hl,sector_form
        ld de,buffer
.run:   ld b,(hl)
        inc hl
        ld a,(hl)
        inc hl
        cpl
.copy:  ld (de),a
        inc de
        djnz .copy
        ld a,(hl)
        or a
        jr nz,.run

        ld ix,FORM_SECTOR
        ld d,0
.track: ld e,1
        call seek
        ld a,d
        cpl
        ld (FORM_TRACK),a
        ld (ix),~1 & $FF
        push de
        ld d,SECTORS
        ld a,WRITE_TRACK
        call begin
        ld b,FORM_SIZE
.give:  in a,(DISK_STATUS)
        and e
        jp po,.give
        outi
        jp nz,.give
; The CRC leaves a byte's time to spare, but the first byte of the gap must not wait for this.
.gap:   in a,(DISK_STATUS)
        and e
        jp po,.gap
        xor a                   ; FF, inverted
        out (DISK_DATA),a
        dec (ix)
        ld hl,buffer+1
        ld b,FORM_SIZE-1
        dec d
        jp nz,.give
.tail:  xor a
        out (DISK_DATA),a
        in a,(DISK_STATUS)
        rra
        jr nc,.tail
        ld c,$FC
        call check
        pop de
        inc d
        ld a,d
        cp TRACKS
        jr nz,.track
        ret
