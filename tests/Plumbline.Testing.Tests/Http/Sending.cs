using Plumbline.Contracts;

namespace Plumbline.Testing.Tests.Http;

internal static class Sending
{
    public static Task<ApiResponse> Send(
        this ApiClient client, ApiRequest request = null, Operation operation = null, CredentialMode mode = default, Action<ApiRequest> hook = null) =>
        client.SendAsync(request ?? new(operation?.Method ?? "GET", operation?.Path ?? "/"), operation, mode, hook, null, TestContext.Current.CancellationToken)
            .AsTask();

    public static Operation Named(this Contract contract, string name) => contract.Operations.Single(operation => operation.Name == name);
}
