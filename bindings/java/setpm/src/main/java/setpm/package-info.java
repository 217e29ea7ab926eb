/**
 * Set parameterized matching: finds copies of code, or of any sequence of sets, under one renaming of its names.
 *
 * <p>Build a {@link setpm.SetString} for each text, most easily with an {@link setpm.Alphabet}. Then
 * {@link setpm.Setpm} compares two strings, a {@link setpm.PatternSet} finds many patterns at once, and a
 * {@link setpm.Finder} finds the copies in a corpus. An {@link setpm.IndexWriter} saves a corpus, to be searched later
 * as an {@link setpm.Index}.
 *
 * <ul>
 *   <li>An object that is {@link java.lang.AutoCloseable} holds memory outside the Java heap. Using it after
 *       {@code close} throws {@link java.lang.IllegalStateException}, and calls that are running finish normally. One
 *       that is never closed is freed some time after it becomes unreachable.
 *   <li>Results are immutable, and outlive the objects that they came from. Threads may share everything.
 *   <li>A renaming is a map from each parameter to the one that it becomes, in ascending order.
 *   <li>A negative length or count throws {@link java.lang.IllegalArgumentException}. What the library refuses throws
 *       {@link setpm.SetpmException}.
 *   <li>The first call loads the C library, or throws an {@link java.lang.UnsatisfiedLinkError} that says what to do.
 * </ul>
 */
package setpm;
