"""What a user does at the window, as posted events."""

import pygame


def post(kind, **fields):
    pygame.event.post(pygame.Event(kind, **fields))


def down(name, typed="", mod=0):
    post(pygame.KEYDOWN, key=pygame.key.key_code(name), unicode=typed, mod=mod)


def up(name):
    post(pygame.KEYUP, key=pygame.key.key_code(name), mod=0)


def tap(name):
    down(name)
    up(name)


def move_to_dot(session, x, y):
    display = session.display
    origin, unit = display.pointer((0, 0)), display.pointer((1, 1))
    across, along = (x - origin.x) / (unit.x - origin.x), (y - origin.y) / (unit.y - origin.y)
    post(pygame.MOUSEMOTION, pos=(round(across), round(along)), rel=(0, 0))


def frames(count):
    for _ in range(count):
        yield


def closed(machine):
    """The names of the switches that are closed."""
    analogue = (".knob", "pen.x", "pen.y")
    return {n for n, value in machine.controls.items() if value and not n.endswith(analogue)}


def seen(session):
    """What the window shows, as (x, y, RGB)."""
    session.display.compose()
    return pygame.surfarray.array3d(session.display.renderer.to_surface())
