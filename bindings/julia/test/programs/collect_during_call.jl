# One thread collects garbage while the other is in a call that ends only after that.

using SetPM

const SEMAPHORE = Libc.malloc(64)
const STARTED = Threads.Atomic{Bool}(false)

# The library's handle finds the functions of libc too.
waitinc()::Cint = SetPM.call(:sem_wait, SEMAPHORE)
post()::Cint = ccall(:sem_post, Cint, (Ptr{Cvoid},), SEMAPHORE)

ccall(:sem_init, Cint, (Ptr{Cvoid}, Cint, Cuint), SEMAPHORE, 0, 1)
waitinc()  # compiles it
ccall(:alarm, Cuint, (Cuint,), 60)  # ends a deadlock

Threads.@threads for role in (:caller, :collector)
    if role === :caller
        STARTED[] = true
        waitinc()
    else
        while !STARTED[]
            GC.safepoint()
        end
        Libc.systemsleep(0.2)
        GC.gc()
        post()
    end
end
println("collected")
