# Ends the process, in the way that ARGS[1] names, while the library's threads read the documents.

using SetPM

sleepblocking(seconds::Float64)::Cint = ccall(:usleep, Cint, (Cuint,), round(Cuint, seconds * 1e6))

# Finalizers run at exit in the reverse of the order of their making, so this one comes after those
# of the documents. It gives a thread the time to read what they may have freed.
const LAST = finalizer(_ -> sleepblocking(0.5), Ref(0))

const SIGNALS = Dict("SIGINT" => 2, "SIGTERM" => 15)

function leave(done::Int64, total::Int64)::Nothing
    # A tenth of the way, the other thread is well into the documents.
    10 * done < total && return nothing
    Core.println("searching")
    ARGS[1] == "exit" && exit(3)
    ccall(:kill, Cint, (Cint, Cint), getpid(), SIGNALS[ARGS[1]])
    foreach(_ -> sleepblocking(0.1), 1:600)
    return nothing
end

# Sets are slow to read, and these are so large that the C allocator returns them to the system.
const DOCUMENTS = [SetString(rand(UInt32(1):UInt32(100), 20_000_000), 1:4:20_000_001)]
findclones(DOCUMENTS, 50; threads=2, progress=leave)
println("finished")
