using System.Text;
using System.Text.RegularExpressions;

namespace LendingLibrary;

internal sealed partial class Members(Library library, Faults faults)
{
    private const int PageSize = 50;

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    // Makes the check for a taken email and the write one step.
    private readonly Lock _writing = new();

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapGet("/members", List).RequireScope(Scopes.DeskRead);
        app.MapPost("/members", CreateAsync).RequireScope(Scopes.DeskWrite);
        app.MapGet("/members/{memberId}", Read).RequireScope(Scopes.DeskRead);
        app.MapPut("/members/{memberId}", ReplaceAsync).RequireScope(Scopes.DeskWrite);
        app.MapDelete("/members/{memberId}", Delete).RequireScope(Scopes.DeskWrite);
    }

    [GeneratedRegex(@"^[0-9]{4,8}\z")]
    private static partial Regex Pin();

    [GeneratedRegex(@"^\+?[0-9]{5,15}\z")]
    private static partial Regex Phone();

    private static Member WithoutPin(Member member) => member with { Pin = null };

    private static Member Parse(Fields body, bool needsPin, bool splitsSurrogates)
    {
        body.Optional("id")?.Uuid();
        body.Optional("avatar")?.Text(0, int.MaxValue);
        var name = body.Required("name").Text(1, 80);
        var email = body.Required("email").Email();
        var phone = body.Optional("phone")?.Matching(Phone(), "a phone number");
        var pin = (needsPin ? body.Required("pin") : body.Optional("pin"))?.Matching(Pin(), "4 to 8 digits");

        var initial = splitsSurrogates ? name[..1] : Rune.GetRuneAt(name, 0).ToString();
        return new Member(Guid.NewGuid(), name, email, phone, pin, $"initial-{Convert.ToHexStringLower(StrictUtf8.GetBytes(initial))}.png");
    }

    private IResult List(HttpRequest request, HttpResponse response)
    {
        var page = Fields.FromText(request.Query).Optional("page")?.Integer(1, int.MaxValue) ?? 1;
        var members = Array.FindAll(library.Members.All(), member => !member.HasLeft);

        var before = (page - 1L) * PageSize;
        var items = members.Skip(Convert.ToInt32(faults[Fault.PageOverflow] ? before : Math.Min(before, members.Length))).Take(PageSize).ToArray();
        response.Headers["X-Total-Count"] = faults[Fault.CountAsRange] ? $"{items.Length}/{members.Length}" : $"{members.Length}";
        return Results.Ok(items.Select(WithoutPin));
    }

    private async Task<IResult> CreateAsync(HttpRequest request)
    {
        var member = Parse(await request.JsonAsync(), needsPin: true, faults[Fault.SplitSurrogate]);
        lock (_writing)
        {
            RefuseTakenEmail(member, faults[Fault.DuplicateEmailStatus] ? 422 : 409);
            library.Members.Add(member.Id.ToString(), member);
        }

        return Results.Created($"/members/{member.Id}", WithoutPin(member));
    }

    private Member Read(string memberId)
    {
        var member = faults[Fault.DeletedMemberReadable] ? library.Members[memberId] : Current(memberId);
        return faults[Fault.PinLeak] ? member : WithoutPin(member);
    }

    private async Task<IResult> ReplaceAsync(string memberId, HttpRequest request)
    {
        var given = Parse(await request.JsonAsync(), needsPin: !faults[Fault.PinOptional], splitsSurrogates: false);
        lock (_writing)
        {
            var old = Current(memberId);
            var member = given with { Id = old.Id, Pin = given.Pin ?? old.Pin, Phone = faults[Fault.PhoneUpdateLost] ? old.Phone : given.Phone };
            RefuseTakenEmail(member, 409);
            library.Members.Update(memberId, _ => member);
        }

        return Results.NoContent();
    }

    // The row stays, because past loans refer to it.
    private IResult Delete(string memberId)
    {
        lock (_writing)
        {
            library.Members.Update(memberId, _ => Current(memberId) with { HasLeft = true });
        }

        return Results.NoContent();
    }

    private Member Current(string memberId) => library.Members[memberId] is { HasLeft: false } member ? member : throw library.Members.Missing();

    private void RefuseTakenEmail(Member member, int status)
    {
        if (library.Members.All().Any(other => !other.HasLeft && other.Id != member.Id && other.Email == member.Email))
        {
            throw new ProblemException(status, "Another member has this email.");
        }
    }
}
