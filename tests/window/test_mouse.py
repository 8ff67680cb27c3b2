import pygame
import pytest
from window_user import closed, frames, move_to_dot, post, tap

from ballyhoo.devices.astrocade.inputs import KEYPAD_ROWS


def test_the_mouse_turns_the_knob_clockwise_towards_the_right(play, arcade):
    def user(session):
        for x, value in ((2, 0xFF), (350, 0x00), (96, 0xBF)):
            move_to_dot(session, x, 100)
            yield
            assert arcade.memory[0x4F01] == value
        post(pygame.MOUSEBUTTONDOWN, pos=(9, 9), button=1)
        yield
        assert closed(arcade) == {"handle1.trigger"}

    play(user)


@pytest.mark.parametrize(("high_resolution", "pixel"), [(False, (50, 20)), (True, (101, 41))])
def test_the_pen_points_at_the_pixel_under_the_mouse(play, arcade, high_resolution, pixel):
    def user(session):
        arcade._hardware.video.high_resolution = high_resolution
        tap("f4")
        move_to_dot(session, 16 + 101.5, 22 + 41.5)
        yield
        assert (arcade.controls["pen.x"], arcade.controls["pen.y"]) == pixel
        post(pygame.MOUSEBUTTONDOWN, pos=(-50, 5000), button=1)
        yield
        assert closed(arcade) == {"pen.trigger"}
        assert arcade.controls["handle1.knob"] == 0x80

    play(user)


def test_the_mouse_can_be_turned_off(play, arcade):
    def user(session):
        before = dict(arcade.controls)
        tap("f4")
        tap("f4")
        post(pygame.MOUSEBUTTONDOWN, pos=(300, 300), button=1)
        yield
        assert dict(arcade.controls) == before

    play(user)


def test_the_help_page_has_the_keypad_to_click_as_it_lies_on_the_console(play, arcade):
    def user(session):
        tap("f1")
        yield
        width, height = session.display.window.size
        places = {}
        for y in range(0, height, 12):
            for x in range(width // 2, width, 12):
                places.setdefault(session.display.pad_control((x, y)), (x, y))
        del places[None]
        assert list(places) == [f"keypad.{key}" for row in KEYPAD_ROWS for key in row]
        post(pygame.MOUSEBUTTONDOWN, pos=places["keypad.7"], button=1)
        yield from frames(4)
        assert closed(arcade) == {"keypad.7"}
        tap("escape")
        post(pygame.MOUSEBUTTONUP, pos=(0, 0), button=1)
        yield
        assert not closed(arcade)
        assert session.display.help is None

    play(user)
