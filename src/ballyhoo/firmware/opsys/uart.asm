; The Am9551, for both RS-232 and the tapes. An interrupt puts what it receives in `ring`.

TX_READY        equ $01
TX_EMPTY        equ $04
INTERNAL_RESET  equ $40
UART_ON         equ $37         ; send, receive, DTR, RTS, and clear the errors
MODE_8N1_X16    equ $4E
MODE_8N1_X1     equ $4D
RS232           equ $08

; Leaves the UART waiting for a mode, whatever it was waiting for, and stops both motors.
uart_reset:
        xor a
        out (UART_CONTROL),a
        out (UART_CONTROL),a
        out (UART_CONTROL),a
        ld a,INTERNAL_RESET
        out (UART_CONTROL),a
        ld a,RS232
        out (BAUDSEL),a
        ret

; At rate A.
serial_open:
        push bc
        and 7
        rept 4
        add a,a
        endm
        or RS232
        ld b,a
        ld c,MODE_8N1_X16
        call uart_open
        pop bc
        ret

; With BAUDSEL B and mode C.
uart_open:
        push hl
        call uart_reset
        ld hl,ring
        ld (ring_in),hl
        ld (ring_out),hl
        pop hl
        ld a,b
        out (BAUDSEL),a
        ld a,c
        out (UART_CONTROL),a
        ld a,UART_ON
        out (UART_CONTROL),a
        ei
        ret

; Keeps the flags and HL, so that it can follow a failure.
uart_close:
        push af
        push hl
        ld a,TX_EMPTY
        call uart_wait
        call uart_reset
        pop hl
        pop af
        ret

; Sends A. Fails if the user stops it while the other side is not ready.
uart_put:
        push bc
        ld b,a
        ld a,TX_READY
        call uart_wait
        ld a,b
        pop bc
        ret c
        out (UART_DATA),a
        ret

; For status bit A. Can fail.
uart_wait:
        push bc
        ld b,a
.wait:  in a,(UART_CONTROL)
        and b
        jr nz,.done
        call check_stop
        jr nc,.wait
.done:  pop bc
        ret

; Moves HL on round the ring.
ring_step macro
        inc hl
        res 2,h
        endm
        assert RING_SIZE == $400 && ring%(2*RING_SIZE) == 0

; A full ring drops the new byte.
on_uart:
        push af
        push de
        push hl
        in a,(UART_DATA)
        ld hl,(ring_in)
        ld (hl),a
        ring_step
        ld de,(ring_out)
        ex de,hl
        or a
        sbc hl,de
        jr z,.full
        ld (ring_in),de
.full:  pop hl
        pop de
        pop af
        ei
        reti

; -> A and NZ if a byte has come, else Z.
uart_poll:
        push hl
        call uart_backlog
        jr z,.done
        ld hl,(ring_out)
        ld a,(hl)
        ring_step
        ld (ring_out),hl
.done:  pop hl
        ret

; How many bytes wait -> HL, and Z for none.
uart_backlog:
        push de
        ld hl,(ring_in)
        ld de,(ring_out)
        or a
        sbc hl,de
        pop de
        ld a,h
        and (RING_SIZE-1)>>8
        ld h,a
        or l
        ret
