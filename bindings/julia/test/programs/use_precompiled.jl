# Precompiles the package Holder, which is on the load path, and uses the strings that it holds.

using SetPM
import Holder

println("late: ", length(Holder.LATE[]))
length(Holder.EARLY)
