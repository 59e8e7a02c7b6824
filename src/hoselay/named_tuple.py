"""`typing.NamedTuple`, but quicker to define.

The standard one compiles source for each class, which was a fifth of all that `hoselay pdp` took.
This compiles once for each number of fields. Type checkers see the standard one.
"""

import sys
from collections import namedtuple
from functools import cache
from types import CodeType, FunctionType
from typing import TYPE_CHECKING, Any

_MOST_FIELDS = 24
_TEMPLATE: Any = namedtuple("_TEMPLATE", [f"f{n}" for n in range(_MOST_FIELDS)])  # type: ignore[misc]
_GLOBALS = {"_new": tuple.__new__}


class _Tuple(tuple[Any, ...]):
    __slots__ = ()
    _fields: tuple[str, ...]

    def _replace(self, /, **changes: Any) -> Any:
        new = tuple.__new__(type(self), map(changes.pop, self._fields, self))
        if changes:
            raise ValueError(f"Got unexpected field names: {list(changes)!r}")
        return new

    def _asdict(self) -> dict[str, Any]:
        return dict(zip(self._fields, self, strict=True))

    def __repr__(self) -> str:
        values = ", ".join(f"{k}={v!r}" for k, v in zip(self._fields, self, strict=True))
        return f"{type(self).__name__}({values})"

    def __getnewargs__(self) -> tuple[Any, ...]:
        return tuple(self)


@cache
def _constructor(count: int) -> CodeType:
    names = "".join(f"f{n}, " for n in range(count))
    code: CodeType = eval(f"lambda _cls, {names}: _new(_cls, ({names}))").__code__
    return code


class _Definer(type):
    def __new__(cls, name: str, bases: tuple[type, ...], body: dict[str, Any]) -> Any:
        if not bases:
            return super().__new__(cls, name, bases, body)
        fields = tuple(body["__annotations__"])
        defaults = {field: body[field] for field in fields if field in body}
        if tuple(defaults) != fields[len(fields) - len(defaults) :]:
            raise TypeError(f"In {name}, a field with no default follows one with a default.")
        code = _constructor(len(fields)).replace(co_varnames=("_cls", *fields), co_qualname=name)
        body |= {field: vars(_TEMPLATE)[f"f{n}"] for n, field in enumerate(fields)}
        body |= {
            "__new__": FunctionType(code, _GLOBALS, "__new__", tuple(defaults.values())),
            "__slots__": (),
            "__match_args__": fields,
            "_fields": fields,
            "_field_defaults": defaults,
        }
        return type(name, (_Tuple,), body)


# From Python 3.14, a class's body no longer holds its annotations.
if TYPE_CHECKING or sys.version_info >= (3, 14):
    from typing import NamedTuple as NamedTuple
else:

    class NamedTuple(metaclass=_Definer):
        pass
