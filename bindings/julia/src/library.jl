const LIBRARY = Ref{Ptr{Cvoid}}(C_NULL)

"The most symbols, and the most positions, in one string or one piece of a stream."
const MAX_SIZE = 2147483647

"The most positions in a clone search, and the most positions plus symbols in a pattern set."
const MAX_TOTAL_SIZE = 4294967294

function library_candidates()::Vector{String}
    haskey(ENV, "SETPM_LIBRARY") && return [ENV["SETPM_LIBRARY"]]
    name = Sys.iswindows() ? "setpm.dll" : Sys.isapple() ? "libsetpm.1.dylib" : "libsetpm.so.1"
    in_archive = normpath(@__DIR__, "..", "..", "..", "lib", name)
    return [in_archive, name]
end

function __init__()::Nothing
    candidates = library_candidates()
    for candidate in candidates
        library = Libdl.dlopen(candidate; throw_error=false)
        library === nothing && continue
        LIBRARY[] = library
        return nothing
    end
    error("cannot load the setpm library as $(join(candidates, " or ")). ",
          "Install it, or set SETPM_LIBRARY to its path.")
end

# The library's path is known only at run time, and ccall takes a name only if it is a constant.
entry(name::Symbol)::Ptr{Cvoid} = Libdl.dlsym(LIBRARY[], name)

"""
    SetPM.version() -> VersionNumber

The version of the C library that is running.
"""
version()::VersionNumber = VersionNumber(unsafe_string(ccall(entry(:setpm_version), Cstring, ())))

"""
    SetPM.cpupath() -> String

The vector instructions in use on this CPU.
"""
cpupath()::String = unsafe_string(ccall(entry(:setpm_cpu_path), Cstring, ()))

"""
    randomseed() -> UInt64

A seed from the operating system's random source.
"""
function randomseed()::UInt64
    seed = Ref{UInt64}()
    check(call(:setpm_random_seed, seed))
    return seed[]
end
