using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Judges a parameter, header or body that became required or optional.</summary>
internal static class Presence
{
    public static Finding Changed(Direction direction, string name, bool isNowRequired, Value place) => (direction, isNowRequired) switch
    {
        (Direction.Request, true) => ChangeRule.RequestPartRequired.At(place, $"{name}: now required", "Clients must now send it; or keep it optional, with a default."),
        (Direction.Request, false) => ChangeRule.RequestWidened.At(place, $"{name}: no longer required"),
        (_, true) => ChangeRule.ResponseNarrowed.At(place, $"{name}: now required"),
        _ => ChangeRule.ResponsePartOptional.At(place, $"{name}: no longer required", "Clients must cope with its absence; or keep it required."),
    };
}
