"""Type guards and assertions, in a decorator that passes on all its arguments."""

from functools import wraps


def integers_only(move):
    @wraps(move)
    def checked(*args, **kwargs):
        for value in (*args, *kwargs.values()):
            if not isinstance(value, int) or isinstance(value, bool):
                raise TypeError(f"{move.__name__} takes integers, not {value!r}")
        return move(*args, **kwargs)

    return checked


@integers_only
def smaller(x, *, y):
    return x if x < y else y


@integers_only
def erase(b0, b1):
    assert type(b0) is int and b0 < 0 < b1
    erased = smaller(-b0, y=b1)
    return b0 + erased, b1 - erased, erased


def fill(a, b, i):
    if not isinstance(a, (tuple, list)) or not isinstance(i, int):
        raise TypeError("fill takes two sequences and an index")
    return a[:i] + a[i + 1 :], b[:i] + b[i + 1 :]
