# maturin adds the library, and cffi's declarations of it, to this folder.

from typing import Any

ffi: Any
lib: Any
