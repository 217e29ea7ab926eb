"""
    findclones(documents::AbstractVector{SetString}, minlength; keywords...) -> Vector{Vector{Fragment}}

The groups of matching fragments of at least `minlength` positions, longest first. A group is two or
more fragments, in order of document and start.

# Keywords
- `classes=false`: put all copies of a stretch in one group, as a reader wants them.
- `owners=[]`: whose each document is, as a number for a project or a student. Whatever matches a
  document of [`BOILERPLATE`](@ref) is nobody's copy. With none, each document is its own owner.
- `acrossdocuments=false`: leave out the groups that lie wholly in the documents of one owner.
- `skipoverlapping=false`: leave out runs that overlap their own copy, such as tables.
- `minvariety=0`: leave out fragments with fewer kinds of position, such as enums and lists of names.
  Two positions are of one kind if they have the same constants and equally many parameters.
- `skiprenamedlists=false`: make a list a copy only if it keeps most of its spellings and literals.
  Otherwise any two enums of one length are copies. Strings without marks have no lists.
- `archive=0`: how many of the first documents are compared with the others but not with one another,
  such as earlier years' work. `findclones` then reports classes.
- `threads=1`: the most threads to use; 0 is one per processor. They are not Julia's threads.
- `seed=nothing`: keys the fingerprints. No result depends on it, and the default is random.
- `progress=nothing`: called now and then as `progress(done, total)`, on the calling task. To cancel,
  throw: the search stops and `findclones` throws the same exception. Ctrl-C cancels too.
"""
function findclones(documents::AbstractVector{SetString}, minlength::Integer; keywords...)::Vector{Vector{Fragment}}
    return withresult(:setpm_clones_free) do clones::Ref{Pointer}
        searchcorpus(:setpm_clones_find, documents, (Csize_t(minlength),), Options(; keywords...), clones)
        groups = arraysof(CFragment, :setpm_clones_group, clones[], countof(:setpm_clones_count, clones[]))
        [Fragment.(group) for group in groups]
    end
end
