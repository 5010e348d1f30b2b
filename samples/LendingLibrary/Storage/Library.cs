using System.Text.Json;
using System.Text.Json.Serialization;

namespace LendingLibrary;

/// <summary>Everything that the API stores.</summary>
internal sealed class Library
{
    public Table<Book> Books { get; } = new("book");

    public Table<Copy> Copies { get; } = new("copy");

    public Table<Review> Reviews { get; } = new("review");

    public Table<Classification> Classifications { get; } = new("classification");

    public Table<Member> Members { get; } = new("member");

    public Table<Loan> Loans { get; } = new("loan");

    public Table<Payment> Payments { get; } = new("payment");

    public Table<ReadingList> ReadingLists { get; } = new("reading list");

    public Table<ReadingList> ArchivedLists { get; } = new("reading list");
}

internal sealed record Book(long Id, string Title, string? Subtitle, string? Isbn, int? Year, string[] Authors)
{
    public Cover? Cover { get; init; }

    [JsonIgnore]
    public string SortKey { get; init; } = Title;
}

internal sealed record Cover(string Kind, int Size, string? Caption);

internal sealed record Copy(long Id, [property: JsonIgnore] long BookId, string Condition, bool Lendable);

internal sealed record Review(long Id, [property: JsonIgnore] string BookId, int Rating, string? Text, string Verdict);

internal sealed record Subject(string Name, string Heading, Subject[] Children);

internal sealed record Classification(long Id, Subject Root);

internal sealed record Member(Guid Id, string Name, string Email, string? Phone, string? Pin, string Avatar)
{
    [JsonIgnore]
    public bool HasLeft { get; init; }
}

internal sealed record Loan(
    long Id, long BookId, Guid MemberId, string Status, DateOnly LentOn, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateOnly? DueOn);

internal sealed record Payment(long Id, string Method, JsonElement Amount, long Cents, string Account, int Desk);

internal sealed record ReadingList(long Id, string Name, string[] Titles, string[] Tags, bool Shared, int DistinctTitles);
