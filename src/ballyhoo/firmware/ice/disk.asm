; IBM 3740 disks: 77 tracks of 26 sectors of 128 bytes.
;
; The controller is polled. Its interrupt would need mode 0 and a silent target, and the monitor
; could put back neither the program's mode nor the target's write-only registers.

TRACKS          equ 77
SECTORS         equ 26
RESTORE         equ $08
SEEK            equ $18
READ_SECTOR     equ $88
WRITE_SECTOR    equ $A8
WRITE_TRACK     equ $F4
FILLER          equ $E5

disk_commands:
        ENTRY 'R',read_command
        ENTRY 'W',write_command
        ENTRY 'F',format
        ENTRY 'B',boot
        db 0

; K letter drive ...
disk:   ld hl,disk_commands
        call look_up
        push de
        call byte_number
select: cp 2
        jp nc,bad_command
        out (FLOPPY_SELECT),a
        ld a,RESTORE            ; a program may have left the track register wrong
; Give the controller command A, and wait for it to end.
execute:
        cpl
        out (DISK_STATUS),a
; Its status, in A.
wait:   in a,(DISK_STATUS)
        cpl
        bit 0,a
        jr nz,wait
        ret

; K R and K W drive track sector count address
read_command:
        ld a,READ_SECTOR
        jr transfer_command
write_command:
        ld a,WRITE_SECTOR
transfer_command:
        ld (disk_command),a
        call byte_number
        ld d,a
        call byte_number
        ld e,a
        call number
        ld b,h
        ld c,l
        call last_number
.next:  ld a,b
        or c
        ret z
        push bc
        call transfer
        pop bc
        dec bc
        inc e
        ld a,e
        cp SECTORS+1
        jr c,.next
        ld e,1
        inc d
        jr .next

; K B drive: track 0 sector 1 goes to address 0 of the ICE's RAM, and is called as J would.
boot:   call end_of_line
        ld hl,targets.internal
        call use_preset
        ld hl,0
        ld de,1
        ld a,READ_SECTOR
        call transfer_as
        ld a,(buffer)
        cp FILLER
        jp nz,0
        ld hl,no_boot
        jp complain

; One sector of drive A, track D, sector E, at HL, which moves past it. Keeps DE.
read_for_program:
        call select
        ld a,READ_SECTOR
        jr transfer_as
write_for_program:
        call select
        ld a,WRITE_SECTOR
transfer_as:
        ld (disk_command),a
transfer:
        push de
        call seek
        ld a,(disk_command)
        cp WRITE_SECTOR
        jr z,.write
        push hl
        call begin_sector
; On an Arcade's clock a byte passes in 57 T-states. These loops take 51.
.take:  in a,(DISK_STATUS)
        and e
        jp po,.take             ; busy, with no DRQ
        ini
        jp nz,.take
        ld c,$9C                ; bits 5 and 6 only tell which data mark it had
        call check
        call invert_buffer
        pop hl
        ld b,SECTOR_SIZE
        ld de,buffer
        call store
        pop de
        ret
.write: ld de,buffer
        ld b,SECTOR_SIZE
.fetch: call peek
        cpl
        ld (de),a
        inc de
        inc hl
        djnz .fetch
        push hl
        call begin_sector
.give:  in a,(DISK_STATUS)
        and e
        jp po,.give
        outi
        jp nz,.give
        ld c,$FC
        call check
        pop hl
        pop de
        ret

begin_sector:
        ld b,SECTOR_SIZE
        ld a,(disk_command)
; Start command A, with the registers ready for a loop.
begin:  ld hl,buffer
        ld c,DISK_DATA
        ld e,3
        cpl
        out (DISK_STATUS),a
        ret

invert_buffer:
        ld hl,buffer
        ld b,192
.next:  ld a,(hl)
        cpl
        ld (hl),a
        inc hl
        djnz .next
        ret

; To track D, for sector E. Changes only AF.
seek:   ld (disk_place),de
        ld a,e
        cpl
        out (DISK_SECTOR),a
        ld a,d
        cpl
        out (DISK_DATA),a
        ld a,SEEK
        jp execute

; Wait for the command's end, and fail if the status has any of the bits in C.
check:  call wait
        and c
        ret z
        ld hl,disk_errors
.find:  add a,a
        jr c,.found
.skip:  bit 7,(hl)
        inc hl
        jr z,.skip
        jr .find
.found: xor a
        ld (printing),a
        call print_text
        ld hl,at_place
        call print_text
        ld a,(disk_place+1)
        call print_field
        call print_text
        ld a,(disk_place)
        call print_byte
        call new_line
        jp command_level
