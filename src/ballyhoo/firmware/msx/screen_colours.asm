; Colouring and clearing the screen, in any mode. The entries may change AF, BC, DE and HL.

bios_chgclr:
        ld a,(FORCLR)
        ld hl,BAKCLR
        call colour_pair
        ld b,a
        ld a,(SCRMOD)
        or a
        jr z,.register
        dec a
        ld a,b
        ld hl,(T32COL)
        ld bc,32
        call z,bios_filvrm
        ld a,(FORCLR)
        ld hl,BDRCLR
        call colour_pair
        ld b,a
.register:
        ld c,7
        jp bios_wrtvdp

; A = colour A in the high nibble and colour (HL) in the low.
colour_pair:
        rept 4
        add a,a
        endm
        xor (hl)
        and $F0
        xor (hl)
        ret

; Keeps HL.
bios_cls:
        ret nz
        push hl
        call clear_screen
        pop hl
        ret

clear_screen:
        call in_text_mode
        jr nc,.graphics
        call clear_text
        jp show_lasting_cursor
.graphics:
        ld hl,BAKCLR
        ld a,(hl)
        jr nz,.multicolour
        ld hl,(GRPCOL)
        ld bc,BITMAP_SIZE
        call bios_filvrm
        xor a
        ld b,BITMAP_SIZE/256
        jr .patterns
.multicolour:
        call colour_pair
        ld bc,BITMAP_SIZE/4
.patterns:
        ld hl,(CGPBAS)
        jp bios_filvrm

; Carry in SCREEN 0 and 1; Z in SCREEN 2. Changes A.
in_text_mode:
        ld a,(SCRMOD)
        cp 2
        ret
