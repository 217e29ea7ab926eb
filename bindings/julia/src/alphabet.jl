"""
    Alphabet(constants=String[]; forindex=false)

Numbers names, which are strings. The `constants` are numbered in order from 0, and every other name
becomes a parameter when it is first seen. One task at a time may use an alphabet.

With `forindex`, its strings can be compared with those of any other such alphabet, in any run or
language, as an [`Index`](@ref) needs. Constants and spellings are then numbered by
[`textnumber`](@ref), the first parameter is `TEXT_NUMBERS`, and every string has spellings.

```julia
alphabet = Alphabet(["=", "+"])
pattern = SetString(alphabet, ["x", "=", "x", "+", "y"])
text = SetString(alphabet, split("sum = sum + item"))
decode(alphabet, renaming(pattern, text, 1))  # ["x" => "sum", "y" => "item"]
```
"""
struct Alphabet
    symbols::Dict{String,UInt32}
    constants::Dict{UInt32,String}
    parameters::Vector{String}
    firstparameter::UInt32
    spellings::Vector{UInt32}  # of the parameters
    forindex::Bool

    function Alphabet(constants::AbstractVector{<:AbstractString}=String[]; forindex::Bool=false)
        names = unique(collect(String, constants))
        numbers = forindex ? map(textnumber, names) : 0:length(names)-1
        firstparameter = forindex ? TEXT_NUMBERS : length(names)
        return new(Dict(zip(names, numbers)), Dict(zip(numbers, names)), String[], firstparameter, UInt32[], forindex)
    end
end

"""
    parameternames(alphabet::Alphabet) -> Vector{String}

The names of the parameters so far. Item `i` is that of `firstparameter(alphabet) + i - 1`.
"""
parameternames(alphabet::Alphabet)::Vector{String} = copy(alphabet.parameters)

"""
    firstparameter(alphabet::Alphabet) -> UInt32

The lowest symbol that is a parameter.
"""
firstparameter(alphabet::Alphabet)::UInt32 = alphabet.firstparameter

"""
    encode!(alphabet::Alphabet, name::AbstractString) -> UInt32
    encode!(alphabet::Alphabet, collection) -> Vector

The symbol of a name, or the symbols of a vector, set or tuple of names or of such collections.
"""
function encode!(alphabet::Alphabet, name::AbstractString)::UInt32
    return get!(alphabet.symbols, String(name)) do
        push!(alphabet.spellings, alphabet.forindex ? textnumber(name) : hash(String(name)) % UInt32)
        alphabet.firstparameter + UInt32(length(push!(alphabet.parameters, name)) - 1)
    end
end

function encode!(alphabet::Alphabet, collection::Union{AbstractVector,AbstractSet,Tuple})::Vector
    return [encode!(alphabet, item) for item in collection]
end

"""
    decode(alphabet::Alphabet, symbol::Integer) -> String
    decode(alphabet::Alphabet, renaming) -> Vector{Pair{String,String}}

The name of a symbol, or a result of [`renaming`](@ref) in names; `nothing` stays `nothing`. Throws
`KeyError` for a symbol that has no name.
"""
function decode(alphabet::Alphabet, symbol::Integer)::String
    0 <= symbol < Int64(alphabet.firstparameter) + length(alphabet.parameters) || throw(KeyError(symbol))
    return symbol < alphabet.firstparameter ? alphabet.constants[symbol] : alphabet.parameters[symbol - alphabet.firstparameter + 1]
end

function decode(alphabet::Alphabet, pairs::AbstractVector{<:Pair})::Vector{Pair{String,String}}
    return [decode(alphabet, from) => decode(alphabet, to) for (from, to) in pairs]
end

decode(::Alphabet, ::Nothing)::Nothing = nothing

"""
    SetString(alphabet::Alphabet, sets; marks=nothing)

A string whose positions are the items of the vector `sets`, each a name or a collection of names.
The alphabet learns the names that are new.

With `marks`, which may be all 0, the string also gets spellings that depend on the names alone. So
alphabets with the same constants, such as one for each task, can build the strings of one search.
Either all of those should have marks, or none.
"""
function SetString(alphabet::Alphabet, sets::AbstractVector; marks::MaybeIntegers=nothing)
    symbols = encode!(alphabet, sets)
    spellings = marks === nothing && !alphabet.forindex ? nothing : alphabet.spellings
    return SetString(symbols; firstparameter=firstparameter(alphabet), marks=marks, spellings=spellings)
end

function Base.show(io::IO, alphabet::Alphabet)::Nothing
    constants, parameters = length(alphabet.constants), length(alphabet.parameters)
    return print(io, "Alphabet($(counted(constants, "constant")), $(counted(parameters, "parameter")))")
end

Base.broadcastable(alphabet::Alphabet)::Ref = Ref(alphabet)
