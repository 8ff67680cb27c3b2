; Ballyhoo's BIOS for the MSX1. The routine behind the entry NAME is bios_name; its comment lists
; the registers that it changes, and it keeps all others. msx_calls.inc gives the arguments.

        include "msx.inc"

ROM_SIZE        equ $8000
FONT            equ $1BBF       ; many cartridges use this address without reading CGTABL
OP_RET          equ $C9

; Leave RETs up to an address that cartridges or the Z80 rely on.
PLACE   macro address
        assert $ <= address, "the code before this place has outgrown its room"
        ds address-$,OP_RET
        endm

; Save and restore the main registers.
SAVE_ALL macro
        push hl
        push de
        push bc
        push af
        endm

RESTORE_ALL macro
        pop af
        pop bc
        pop de
        pop hl
        endm

        org 0
        include "entries.asm"
        PLACE $0200
        include "boot.asm"
        include "work_area.asm"
        include "cartridges.asm"
        include "slots.asm"
        include "interrupt.asm"
        include "vdp.asm"
        include "screens.asm"
        include "screen_colours.asm"
        include "sprites.asm"
        include "sound.asm"
        include "joysticks.asm"
        include "touchpad.asm"
        include "mouse.asm"
        include "key_scan.asm"
        include "key_codes.asm"
        include "key_buffer.asm"
        include "function_keys.asm"
        include "text_cells.asm"
        include "text_cursor.asm"
        include "text_output.asm"
        include "escapes.asm"
        include "line_input.asm"
        include "line_keys.asm"
        include "pixel_cursor.asm"
        include "pixels.asm"
        include "pixel_fill.asm"
        include "pixel_text.asm"
        PLACE FONT
        include "font.asm"
        include "printer.asm"
        include "basic_helpers.asm"
        include "left_out.asm"
        include "tester/tester.asm"
        include "tester/keys.asm"
        include "tester/cells.asm"
        include "tester/layout.asm"
        assert $ <= $4000, "a cartridge takes the place of whatever lies above 4000"
        PLACE ROM_SIZE
