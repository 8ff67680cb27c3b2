import pygame
import pytest
from bare_msx import IDLE
from window_user import closed, down, frames, move_to_dot, post, tap, up

from ballyhoo import Msx


@pytest.fixture
def arcade(request):
    """The machine that `play` puts in the window."""
    return Msx(bios=IDLE, plug={"a": getattr(request, "param", "joystick")})


def test_a_key_reaches_the_matrix_in_the_very_next_frame(play, arcade):
    def user(session):
        down("left shift")
        down("/", "?")
        yield
        assert (arcade.controls["key.6.0"], arcade.controls["key.2.4"]) == (1, 1)

    play(user)


@pytest.mark.parametrize("typing", [False, True])
@pytest.mark.parametrize(("name", "place"), [("2", 0), ("é", pygame.KSCAN_2)])
def test_alt_and_a_digit_press_a_function_key(play, arcade, typing, name, place):
    def user(session):
        if typing:
            tap("f6")
        key = pygame.key.key_code(name)
        post(pygame.KEYDOWN, key=key, scancode=place, unicode=name, mod=pygame.KMOD_LALT)
        yield
        pressed = {n for n in closed(arcade) if n.startswith(("key.", "type"))}
        assert pressed == {"key.f2", "key.6.6"}
        up(name)
        yield from frames(4)
        assert not arcade.controls["key.f2"]

    play(user)


def test_shift_counts_also_when_it_follows_alt(play, arcade):
    def user(session):
        down("left shift", mod=pygame.KMOD_LALT | pygame.KMOD_LSHIFT)
        down("1", "!", mod=pygame.KMOD_LALT | pygame.KMOD_LSHIFT)
        yield
        assert {"key.shift", "key.f1"} <= closed(arcade)

    play(user)


def test_f10_puts_the_joysticks_on_the_keys(play, arcade):
    def user(session):
        tap("f10")
        down("up")
        down("f", "f")
        yield
        assert (arcade.ports["a"].pins[1], arcade.ports["b"].pins[6]) == (0, 0)
        assert not arcade.controls["key.up"]
        up("up")
        tap("f10")
        down("up")
        yield from frames(4)
        assert (arcade.controls["a.up"], arcade.controls["key.up"]) == (0, 1)

    play(user)


@pytest.mark.parametrize(
    ("arcade", "ends"), [("paddle", (0, 255)), ("arkanoid", (55, 325))], indirect=["arcade"]
)
def test_the_mouse_and_an_analogue_stick_turn_a_dial_from_end_to_end(play, arcade, ends):
    def user(session):
        for x, value in zip((4, 284), ends, strict=True):
            move_to_dot(session, x, 100)
            yield
            assert arcade.controls["a.dial"] == value
        assert session.bindings.gamepads[0].dial == ("a.dial", *ends)

    play(user)


@pytest.mark.parametrize("arcade", ["touchpad"], indirect=True)
def test_the_touchpad_lies_over_the_picture(play, arcade):
    def user(session):
        move_to_dot(session, 16 + 64, 24 + 144)
        yield
        assert arcade.controls["a.x"] == pytest.approx(64, abs=1)
        assert arcade.controls["a.y"] == pytest.approx(191, abs=1)
        post(pygame.MOUSEBUTTONDOWN, pos=(100, 100), button=1)
        yield
        assert arcade.ports["a"].pins[1] == 0

    play(user)


@pytest.mark.parametrize("arcade", ["mouse"], indirect=True)
def test_small_movements_of_the_mouse_add_up(play, arcade):
    def user(session):
        moved = []
        arcade.controls._listeners.append(lambda *setting: moved.append(setting))
        for _ in range(200):
            post(pygame.MOUSEMOTION, pos=(50, 50), rel=(-1, 0))
        yield from frames(2)
        dots = session.display.pointer((0, 0)).x - session.display.pointer((200, 0)).x
        assert moved == [("a.dx", round(dots))]

    play(user)


def test_a_click_on_the_panel_plugs_the_next_device_in(play, arcade):
    def user(session):
        yield
        width, height = session.display.window.size
        row = [(x, height - 15) for x in range(width)]
        place = [at for at in row if (c := session.display.panel_control(at)) and c.name[0] == "a"][
            5
        ]
        for device in ("none", "mouse"):
            session.display.compose()
            post(pygame.MOUSEBUTTONDOWN, pos=place, button=1)
            yield from frames(3)
            assert arcade.ports["a"].device == device
        assert session.bindings.mouse[0].name == "mouse in port a"

    play(user)
