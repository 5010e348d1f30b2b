namespace Plumbline.Pact;

/// <summary>An interaction as a file has it. What each later test of the run needs of it is worked out once.</summary>
/// <param name="json">As <see cref="PactWriter.ToJson"/> gives it.</param>
internal sealed class WrittenInteraction(Value json)
{
    public Value Json => json;

    public string Description { get; } = json["description"].GetString();

    public bool IsMessage { get; } = !json["request"].Exists;

    /// <summary>What no two interactions of a pact may share.</summary>
    public Key Identity => field ??= new Key(JsonShape.Object(
        ("description", json["description"]), ("state", json["providerState"]), ("states", json["providerStates"]), ("isMessage", Value.Of(IsMessage))));

    public byte[] Compact => field ??= Utf8Text.Encode(json.ToString());

    /// <summary>From the line break before it, at the depth of an item of the pact's list.</summary>
    public byte[] Indented => field ??= Utf8Text.Encode(("\n" + JsonShape.IndentedText(json).TrimEnd()).Replace("\n", "\n    "));

    internal sealed record Key(Value Json)
    {
        private readonly int _hash = Json.GetHashCode();

        public string Text { get; } = Json.ToString();

        public bool Equals(Key? other) => ReferenceEquals(this, other) || (_hash == other?._hash && Json == other.Json);

        public override int GetHashCode() => _hash;
    }
}
