namespace Plumbline.Diff;

/// <summary>Finds keys and values in a document.</summary>
public static class DocumentSearch
{
    /// <summary>The matches in document order, found as they are asked for.</summary>
    /// <param name="root">Where to search. Paths start here.</param>
    /// <param name="pattern">What to find.</param>
    /// <param name="options">By default, the pattern is text to find in keys and values, in any letter case.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="PlumblineException">The pattern or an excluded path is wrong or, while searching, a regular expression takes too long.</exception>
    public static IEnumerable<SearchMatch> Find(Value root, string pattern, SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        return new Searcher(pattern, options ?? new SearchOptions()).Find(root, cancellationToken);
    }
}
