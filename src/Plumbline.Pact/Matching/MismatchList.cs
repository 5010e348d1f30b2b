namespace Plumbline.Pact;

/// <summary>Collects the mismatches of one comparison, and words them.</summary>
/// <param name="limit">How many to keep. A comparison stops looking once it has them.</param>
internal sealed class MismatchList(int limit = MismatchList.UsualLimit)
{
    public const string Nothing = "nothing";

    private const int UsualLimit = 1000;
    private const int ShownLength = 200;

    private readonly List<PactMismatch> _mismatches = [];

    public IReadOnlyList<PactMismatch> All => _mismatches;

    public bool IsFull => _mismatches.Count >= limit;

    public static string Show(Value value) => value.Exists ? JsonText.Brief(value, ShownLength) : Nothing;

    public static string Show(string text) => Show(Value.Of(text));

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public void Add(PactCategory category, string path, string expected, string actual, Value source)
    {
        if (!IsFull)
        {
            var part = category == PactCategory.Query ? "query parameter" : category.ToString().ToLowerInvariant();
            var message = $"{part}{(path.Length > 0 ? " " : "")}{path}: expected {expected}, got {actual}";
            _mismatches.Add(new PactMismatch(category, path, expected, actual, message) { Source = source });
        }
    }
}
