"""Caches in memory that let go, so that a voice or language that is no longer used takes no room."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar, cast
from weakref import WeakValueDictionary

_Owner = TypeVar("_Owner")
_Made = TypeVar("_Made")
_Maker = TypeVar("_Maker", bound=Callable[..., Any])
KEPT = "_kept"  # the attribute in which `once_for_each` leaves what it made


def once_for_each(make: Callable[[_Owner], _Made]) -> Callable[[_Owner], _Made]:
    """Returns `make`, with each result kept for just as long as its argument is."""

    def made(owner: _Owner) -> _Made:
        kept: dict[object, _Made] = vars(owner).setdefault(KEPT, {})
        if make not in kept:
            kept[make] = make(owner)
        return kept[make]

    return made


def shared(recent: int) -> Callable[[_Maker], _Maker]:
    """As `lru_cache`, but an older result is still given again for as long as anyone holds it."""

    def sharing(make: _Maker) -> _Maker:
        in_use: WeakValueDictionary[object, Any] = WeakValueDictionary()

        def made(*arguments: object) -> Any:
            return in_use.get(arguments) or in_use.setdefault(arguments, make(*arguments))

        return cast(_Maker, lru_cache(recent)(made))

    return sharing
