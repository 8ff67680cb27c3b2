; Ballyhoo's monitor for the DNA ICE.
;
; It runs with the Z80's interrupts off, and leaves I and the interrupt mode as the program had them.
; While a command runs, IY points to what is left of its line. A routine may change any other
; register unless its comment says otherwise, and one that fails goes straight back to the prompt.

        include "memory.asm"

        org OS_ROM
        jp start                ; reset forces address 0 to here

; For programs that run with the OS in sight: J and K B start them.
        jp command_level
        jp read_key
        jp print
        jp print_text
        jp read_for_program
        jp write_for_program

        include "start.asm"
        assert $ <= BREAK_ENTRY
        ds BREAK_ENTRY-$,$FF
        include "running.asm"
        include "commands.asm"
        include "console.asm"
        include "user_memory.asm"
        include "registers.asm"
        include "settings.asm"
        include "intel_hex.asm"
        include "disk.asm"
        include "format.asm"
        include "help.asm"
rom_end:
        assert $ <= OS_RAM, "the monitor has 3K"
        ds OS_RAM-$,$FF
