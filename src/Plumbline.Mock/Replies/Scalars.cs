using System.Globalization;
using Bogus;
using Plumbline.Schema;

namespace Plumbline.Mock;

/// <summary>Guesses text and numbers from a format and a field's name. Addresses use the domains and ranges that are kept for examples.</summary>
internal static class Scalars
{
    private const int LongestPadding = 10_000;

    private static readonly string[] People = ["user", "person", "author", "customer", "member", "owner", "employee", "contact", "patient", "profile", "account"];
    private static readonly DateTime Epoch = new(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static string Word(Randomizer random) => Lexicon.With(random).Lorem.Word();

    public static Value Text(Recipe recipe, Randomizer random)
    {
        if (recipe.Shape.Parts.Select(part => part.String?.Format?.CustomExamples).FirstOrDefault(examples => examples?.Count > 0) is { } custom)
        {
            return Value.Of(custom[random.Number(custom.Count - 1)]);
        }

        var text = ByFormat(recipe.Shape.Format, recipe, random) ?? ByName(recipe, Lexicon.With(random));
        while (text.Length < Math.Min(recipe.Length.Least, LongestPadding))
        {
            text += Word(random);
        }

        return Value.Of(text[..Math.Min(text.Length, recipe.Length.Most)].Trim());
    }

    public static Value Number(Recipe recipe, Randomizer random)
    {
        var rules = recipe.Shape.Parts.Select(part => part.Number).OfType<NumberRules>().ToList();
        var (least, most) = UsualRange(recipe.Words.LastOrDefault());
        var low = rules.Max(rule => AsDouble(rule.Minimum ?? rule.ExclusiveMinimum ?? rule.Format?.Minimum)) ?? double.NegativeInfinity;
        var high = rules.Min(rule => AsDouble(rule.Maximum ?? rule.ExclusiveMaximum ?? rule.Format?.Maximum)) ?? double.PositiveInfinity;
        (least, most) = low > most ? (low, Math.Min(high, low + most)) : high < least ? (Math.Max(low, high - most), high) : (Math.Max(least, low), Math.Min(most, high));
        var isWhole = !recipe.Kinds.Overlaps(Kinds.Fraction) || recipe.Shape.Format is ['i', 'n', 't', ..] or ['u', 'i', 'n', 't', ..];
        var step = rules.Select(rule => AsDouble(rule.MultipleOf)).FirstOrDefault(multiple => multiple is not null) ?? (isWhole ? 1 : 0.01);
        var steps = Math.Round(random.Double(least, most) / step);
        return Math.Abs(steps) < 1e12 && step is > 1e-10 and < 1e12
            ? Value.Parse(((decimal)steps * (decimal)step).ToString("0.############", CultureInfo.InvariantCulture))
            : default;
    }

    private static double? AsDouble(ExactNumber? number) => number is { } exact ? double.Parse(exact.ToString(), CultureInfo.InvariantCulture) : null;

    private static (double Least, double Most) UsualRange(string? word) => word switch
    {
        "id" or "number" => (1, 9999),
        "age" => (18, 80),
        "year" => (1990, 2025),
        "month" or "page" or "quantity" or "qty" or "version" or "offset" => (1, 12),
        "rating" or "stars" or "priority" => (1, 5),
        "lat" or "latitude" => (-90, 90),
        "lon" or "lng" or "longitude" => (-180, 180),
        "price" or "amount" or "cost" or "balance" => (1, 500),
        "at" or "timestamp" or "time" or "created" or "updated" => (1_704_067_200, 1_767_225_600),
        _ => (1, 100),
    };

    private static string Moment(Randomizer random, string layout) => Epoch.AddSeconds(random.Number(2 * 365 * 24 * 3600)).ToString(layout, CultureInfo.InvariantCulture);

    private static string? ByFormat(string? format, Recipe recipe, Randomizer random) => format switch
    {
        "date-time" => Moment(random, "yyyy-MM-dd'T'HH:mm:ss'Z'"),
        "date" => Moment(random, "yyyy-MM-dd"),
        "time" => Moment(random, "HH:mm:ss'Z'"),
        "duration" => $"PT{random.Number(1, 12)}H{random.Number(1, 59)}M",
        "uuid" => random.Guid().ToString(),
        "email" or "idn-email" => Lexicon.With(random).Internet.ExampleEmail().ToLowerInvariant(),
        "uri" or "url" or "iri" or "uri-reference" or "iri-reference" or "uri-template" =>
            $"https://example.com/{Word(random)}{(recipe.Words.Any(word => word is "image" or "avatar" or "photo" or "logo" or "thumbnail") ? ".png" : "")}",
        "hostname" or "idn-hostname" => $"{Word(random)}.example.com",
        "ipv4" => $"192.0.2.{random.Number(1, 254)}",
        "ipv6" => $"2001:db8::{random.Number(1, 0xffff):x}",
        "byte" => Convert.ToBase64String(random.Bytes(12)),
        "int32" or "int64" or "uint32" or "uint64" => $"{random.Number(1, 99_999)}",
        "password" => random.AlphaNumeric(14),
        _ => null,
    };

    // Bogus's own company names come from a template, which needs reflection that a native build lacks.
    private static string CompanyName(Lexicon words) => $"{words.Name.LastName()} {words.Company.CompanySuffix()}";

    private static string ByName(Recipe recipe, Lexicon words) => recipe.Words switch
    {
        [.., "email" or "mail"] or ["email", "address"] => ByFormat("email", recipe, words.Random)!,
        [.., "url" or "uri" or "href" or "link" or "website" or "homepage" or "avatar" or "image" or "photo"] => ByFormat("uri", recipe, words.Random)!,
        [.., "uuid" or "guid" or "id"] when recipe.Length.Most >= 36 => ByFormat("uuid", recipe, words.Random)!,
        [_, .., "at"] or [.., "timestamp" or "time" or "created" or "updated" or "modified"] => ByFormat("date-time", recipe, words.Random)!,
        [.., "date" or "birthday" or "dob"] => ByFormat("date", recipe, words.Random)!,
        [.., "ip"] or ["ip", "address"] => ByFormat("ipv4", recipe, words.Random)!,
        [.., "host" or "hostname" or "domain"] => ByFormat("hostname", recipe, words.Random)!,
        [.., "first" or "given", "name"] or [.., "firstname"] => words.Name.FirstName(),
        [.., "last" or "family", "name"] or [.., "lastname" or "surname"] => words.Name.LastName(),
        [.., "user", "name"] or [.., "username" or "login" or "handle" or "nickname"] => words.Internet.UserName().ToLowerInvariant(),
        [.., "file", "name"] or [.., "filename"] => $"{words.Lorem.Word()}.pdf",
        [.., "company" or "organization", "name"] or [.., "company" or "organization" or "publisher" or "brand"] => CompanyName(words),
        [.., "product", "name"] or [.., "product"] => words.Commerce.ProductName(),
        ["name"] when recipe.Owner.Contains("product", StringComparison.Ordinal)
            || recipe.Owner.Contains("item", StringComparison.Ordinal) => words.Commerce.ProductName(),
        ["name"] when recipe.Owner.Contains("pet", StringComparison.Ordinal) => words.Name.FirstName(),
        [.., "name" or "author"] when recipe.Owner.Length == 0 || recipe.Words is not ["name"] || Array.Exists(People, recipe.Owner.Contains) => words.Name.FullName(),
        [.., "name" or "category" or "department"] => words.Commerce.Department(1),
        [.., "phone" or "mobile" or "telephone" or "fax"] or [.., "phone", "number"] => $"+1202555{words.Random.Number(100, 199):0000}",
        [.., "street" or "address"] => words.Address.StreetAddress(),
        [.., "city" or "town"] => words.Address.City(),
        [.., "country", "code"] => words.Address.CountryCode(),
        [.., "country"] => recipe.Length.Most <= 3 ? words.Address.CountryCode() : words.Address.Country(),
        [.., "zip" or "zipcode" or "postcode"] or [.., "zip" or "postal", "code"] => words.Address.ZipCode("#####"),
        [.., "currency"] or [.., "currency", "code"] => words.Random.ArrayElement(["USD", "EUR", "GBP", "JPY"]),
        [.., "locale" or "language" or "lang"] => words.Random.ArrayElement(["en", "de", "fr", "es", "ja"]),
        [.., "color" or "colour"] => words.Commerce.Color(),
        [.., "version"] => $"{words.Random.Number(1, 4)}.{words.Random.Number(9)}.{words.Random.Number(9)}",
        [.., "slug"] => words.Lorem.Slug(2),
        [.., "title" or "subject" or "headline"] => words.Lorem.Sentence(3).TrimEnd('.'),
        [.., "description" or "summary" or "bio" or "message" or "comment" or "body" or "text" or "note" or "notes" or "detail" or "content"] => words.Lorem.Sentence(8),
        [.., "id" or "token" or "key" or "secret" or "hash" or "sha" or "etag" or "cursor" or "password"] => words.Random.AlphaNumeric(16),
        _ => words.Lorem.Word(),
    };
}
