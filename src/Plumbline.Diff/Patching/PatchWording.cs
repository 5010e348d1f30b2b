namespace Plumbline.Diff;

/// <summary>How the errors of all three formats speak of places and values.</summary>
internal static class PatchWording
{
    public static string Place(string pointer) => pointer.Length == 0 ? "the root" : pointer;

    public static string Items(int count) => count == 1 ? "1 item" : $"{count} items";

    public static string Brief(Value value) => value.Exists ? JsonText.Brief(value) : "nothing";
}
