# The names of setpm_status, from the value 1.
const STATUSES = [:no_match, :null_argument, :falling_offsets, :offset_out_of_range,
    :length_mismatch, :count_overflow, :too_large, :empty_pattern, :zero_window, :buffer_too_small,
    :mixed_alphabets, :fragment_out_of_range, :out_of_memory, :cancelled, :no_entropy,
    :internal_error, :owner_count_mismatch, :similarity_out_of_range, :too_many_pairs,
    :invalid_marks, :missing_spelling, :file_not_found, :permission_denied, :disk_full, :io_error,
    :not_an_index, :index_truncated, :index_damaged, :index_too_new, :writer_finished, :invalid_name]

"""
    SetPMError <: Exception

A call that the library refused, leaving its arguments as they were. `status` is the C status in
lower case, such as `:empty_pattern`, and `msg` describes it. Running out of memory throws
`OutOfMemoryError` instead.
"""
struct SetPMError <: Exception
    status::Symbol
    msg::String
end

Base.showerror(io::IO, error::SetPMError)::Nothing = print(io, "SetPMError: ", error.msg)

statusname(status::Cint)::Symbol = get(STATUSES, Int(status), :unknown)
statusmessage(status::Cint)::String = unsafe_string(ccall(entry(:setpm_status_message), Cstring, (Cint,), status))

function check(status::Cint)::Nothing
    status == 0 && return nothing
    statusname(status) === :out_of_memory && throw(OutOfMemoryError())
    throw(SetPMError(statusname(status), statusmessage(status)))
end

function found(status::Cint)::Bool
    statusname(status) === :no_match && return false
    check(status)
    return true
end
