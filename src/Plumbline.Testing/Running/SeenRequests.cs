using System.IO.Hashing;

namespace Plumbline.Testing;

/// <summary>Remembers requests by a hash, so that none is sent twice.</summary>
internal sealed class SeenRequests
{
    // Past this, a very long run forgets rather than grows.
    private const int Most = 200_000;

    private readonly HashSet<ulong> _hashes = [];

    public static ulong HashOf(TestCase testCase)
    {
        var request = testCase.Request;
        var hash = XxHash3.HashToUInt64(request.Body.GetValueOrDefault().Span, request.Body is null ? 0 : 1);
        foreach (var text in (ReadOnlySpan<string>)[request.Method, request.Target, .. request.Headers.Keys, .. request.Headers.Values])
        {
            hash = XxHash3.HashToUInt64(System.Runtime.InteropServices.MemoryMarshal.AsBytes(text.AsSpan()), (long)hash);
        }

        // A place under test keeps its value, where it would otherwise get a live id.
        return hash + (testCase.Draft.Focus.Any(spot => spot.Pointer.Length == 0
            && testCase.Described.Parameters.ElementAtOrDefault(spot.Part)?.In == Contracts.ParameterLocation.Path) ? 1UL : 0);
    }

    public bool Add(TestCase testCase)
    {
        if (_hashes.Count == Most)
        {
            _hashes.Clear();
        }

        return _hashes.Add(HashOf(testCase));
    }
}
