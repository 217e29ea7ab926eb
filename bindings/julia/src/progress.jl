# Holds an exception from a progress function back until the library has returned.
mutable struct Relay
    progress::Any
    thrown::Union{Some{Any},Nothing}
end

function report(context::Pointer, done::UInt64, total::UInt64)::Bool
    relay = unsafe_pointer_to_objref(context)::Relay
    try
        # Ctrl-C is let in only here, where it can be caught.
        reenable_sigint() do
            relay.progress === nothing || relay.progress(Int64(done), Int64(total))
        end
        return true
    catch exception
        relay.thrown = Some{Any}(exception)
        return false
    end
end

# Calls `search(callback, context)`, and returns its status, unless `progress` threw.
function withprogress(search::Function, progress::Any)::Cint
    relay = Relay(progress, nothing)
    callback = @cfunction(report, Bool, (Pointer, UInt64, UInt64))
    # If `progress` yields, the library must be resumed on the thread that it started on.
    task = current_task()
    sticky, task.sticky = task.sticky, true
    status = try
        GC.@preserve relay disable_sigint(() -> search(callback, pointer_from_objref(relay)))
    finally
        task.sticky = sticky
    end
    relay.thrown === nothing || throw(something(relay.thrown))
    return status
end
