; The four screen modes. Every entry here may change AF, BC, DE and HL.

BITMAP_SIZE     equ $1800
FONT_SIZE       equ 256*8

bios_chgmod:
        or a
        jr z,bios_initxt
        dec a
        jr z,bios_init32
        dec a
        jr z,bios_inigrp
        dec a
        jr z,bios_inimlt
        ret

bios_totext:
        call in_text_mode
        ret c
        ld a,(OLDSCR)
        call H_TOTE
        jr bios_chgmod

bios_initxt:
        ld a,(LINL40)
        ld (LINLEN),a
        xor a
        ld hl,TXTNAM
        call begin_mode
        call bios_settxt
        jr finish_text_mode

bios_init32:
        ld a,(LINL32)
        ld (LINLEN),a
        ld a,1
        ld hl,T32NAM
        call begin_mode
        call bios_sett32
        call park_sprites
finish_text_mode:
        ld a,(SCRMOD)
        ld (OLDSCR),a
        call load_font
        jr finish_mode

bios_inigrp:
        ld a,2
        ld hl,GRPNAM
        call begin_mode
        call bios_setgrp
        ld hl,(NAMBAS)
        call bios_setwrt
        xor a
        ld b,3
.name:  out (VDP_DATA),a
        inc a
        jr nz,.name
        djnz .name
        jr finish_graphics_mode

bios_inimlt:
        ld a,3
        ld hl,MLTNAM
        call begin_mode
        call bios_setmlt
        ld hl,(NAMBAS)
        call bios_setwrt
        ld c,0                  ; 8*row: four rows in turn share 32 names
.row:   ld a,c
        and $E0
        ld b,32
.name:  out (VDP_DATA),a
        inc a
        djnz .name
        ld a,c
        add a,8
        ld c,a
        cp 8*TEXT_ROWS
        jr nz,.row
finish_graphics_mode:
        call park_sprites
finish_mode:
        call bios_chgclr
        call clear_screen
        jp bios_enascr

; Blank the screen, and note mode A and its tables, listed at HL.
begin_mode:
        ld (SCRMOD),a
        push af
        call bios_disscr
        ld de,NAMBAS
        ldi
        ldi
        inc hl
        inc hl
        ldi
        ldi
        pop af
        or a
        ret z                   ; SCREEN 0 has no sprites
        ld de,ATRBAS
        ldi
        ldi
        ld de,PATBAS
        ldi
        ldi
        ret

bios_settxt:
        ld de,$0010
        call set_mode_bits
        ld hl,(TXTNAM)
        ld bc,6*256+2
        call point_register
        ld hl,(TXTCGP)
        ld bc,5*256+4
        jr point_register

bios_sett32:
        ld de,$0000
        ld hl,T32NAM
        jr set_registers

bios_setmlt:
        ld de,$0008
        ld hl,MLTNAM
        jr set_registers

; In this mode the low bits of registers 3 and 4 are masks, and must be ones.
bios_setgrp:
        ld de,$0200
        ld hl,GRPNAM
        call set_registers
        ld a,(RG3SAV)
        or $7F
        ld b,a
        ld c,3
        call bios_wrtvdp
        ld a,(RG4SAV)
        or $03
        ld b,a
        ld c,4
        jp bios_wrtvdp

; Mode bits DE, then registers 2-6 from the list of tables at HL.
set_registers:
        call set_mode_bits
        ld de,.shifts
        ld c,2
.table: ld a,(de)
        ld b,a
        inc de
        ld a,(hl)
        inc hl
        push hl
        ld h,(hl)
        ld l,a
        call point_register
        pop hl
        inc hl
        inc c
        ld a,c
        cp 7
        jr nz,.table
        ret
.shifts:
        db 6,10,5,9,5

; Register C = the bits that leave HL when it is shifted left B times. Keeps C and DE.
point_register:
        xor a
.shift: add hl,hl
        rla
        djnz .shift
        ld b,a
        jp bios_wrtvdp

; M3 from D, M1 and M2 from E. Keeps HL.
set_mode_bits:
        ld a,(RG0SAV)
        and ~$02 & $FF
        or d
        ld b,a
        ld c,0
        call bios_wrtvdp
        ld a,(RG1SAV)
        and ~$18 & $FF
        or e
        jp write_register_1
