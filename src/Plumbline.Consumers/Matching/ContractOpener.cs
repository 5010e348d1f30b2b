using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Opens whatever stands for the contract.</summary>
internal static class ContractOpener
{
    /// <exception cref="PlumblineException">It cannot be read, or has no HTTP operations.</exception>
    public static HeldContract Open(Input input, SchemaOptions reading, CancellationToken cancellation) =>
        ServerSource.Open(input, reading, cancellation) ?? new(Contract.Load(input, reading, cancellation).RequireHttp("held against consumers"));
}
