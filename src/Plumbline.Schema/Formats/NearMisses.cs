namespace Plumbline.Schema;

/// <summary>Strings that look like a format and break it. They reach the checks of a parser that random letters never get to.</summary>
internal static class NearMisses
{
    public static string[] Of(StringFormat format) => format.CustomExamples is not null ? [] : format.Name switch
    {
        "date" => ["2023-02-29", "2024-04-31", "2024-13-01", "2024-1-5", "15/01/2024", "2024-01-15T09:30:00Z"],
        "time" => ["25:00:00Z", "09:60:00Z", "09:30Z", "9:30:00Z"],
        "date-time" => ["2023-02-29T09:30:00Z", "2024-13-01T09:30:00Z", "2024-01-15T25:00:00Z", "2024-01-15T09:30Z", "2024-01-15"],
        "duration" => ["P", "P1DT", "PT1D", "P1H", "1D"],
        "email" or "idn-email" => ["user@", "@example.com", "user.example.com", "user@@example.com", "a user@example.com"],
        "hostname" or "idn-hostname" => ["-api.example.com", "api..example.com", "example.com:80", "example.com/a"],
        "ipv4" => ["192.0.2.256", "192.0.2", "192.0.2.1.1", "192.0.2.0/24"],
        "ipv6" => ["2001:db8::1::2", "2001:db8::12345", "2001:db8:1", "2001:db8::g"],
        "uri" or "iri" => ["example.com/a", "://example.com", "https://exa mple.com"],
        "uuid" => ["123e4567-e89b-42d3-a456-42661417400", "123e4567-e89b-42d3-a456-42661417400g", "123e4567-e89b-42d3-a456-4266141740000"],
        "json-pointer" => ["users/0", "/a~2", "/a~"],
        _ => [],
    };
}
