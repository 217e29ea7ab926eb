# The paths, names and errors of a saved index.

# What `open` throws for the same fault.
const ERRNOS = Dict(:file_not_found => Libc.ENOENT, :permission_denied => Libc.EACCES, :disk_full => Libc.ENOSPC)
const OTHER_FILE_FAULTS = (:io_error, :not_an_index, :index_truncated, :index_damaged, :index_too_new)

# `check` for a call that uses `files`, which the error names if they are at fault.
function check(status::Cint, files::String)::Nothing
    name = statusname(status)
    haskey(ERRNOS, name) && throw(SystemError(files, ERRNOS[name]))
    name in OTHER_FILE_FAULTS && throw(SetPMError(name, "$files: $(statusmessage(status))"))
    return check(status)
end

function cstring(text::AbstractString)::Vector{UInt8}
    bytes = collect(codeunits(String(text)))
    0x00 in bytes && throw(ArgumentError("a name or path may not have a NUL: $(repr(text))"))
    return push!(bytes, 0x00)
end

# Calls `use` with a new handle, and closes that afterwards.
function closing(use::Function, handle::Handle)
    try
        return use(handle)
    finally
        close(handle)
    end
end
