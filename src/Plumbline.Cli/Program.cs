using System.Runtime.InteropServices;
using Plumbline.Cli;

// Schemas and values may nest a thousand levels deep, and the engine follows them by recursion.
const int StackBytes = 256 * 1024 * 1024;

// Under Native AOT, the first contended lock reads AppContext. If that lock guards a static constructor that AppContext needs,
// two threads spin for ever, so AppContext is set up while there is only one.
_ = AppContext.GetData(nameof(AppContext));

var interruption = new CancellationTokenSource();
var exitCode = new TaskCompletionSource<int>();
var host = Host.OfProcess(interruption.Token);
using var ctrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal =>
{
    if (host.IsServing || host.CleansUp)
    {
        Interrupt(signal);
    }
});

new Thread(() => exitCode.TrySetResult(PlumbCommand.Run(args, host)), StackBytes) { IsBackground = true }.Start();
return exitCode.Task.Result;

void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = true;
    if (interruption.IsCancellationRequested && host.CleansUp)
    {
        exitCode.TrySetResult(ExitCode.Interrupted);
    }

    interruption.Cancel();

    // A command that is blocked, such as on reading stdin, never sees the token.
    Task.Delay(host.Grace).ContinueWith(_ => exitCode.TrySetResult(ExitCode.Interrupted), TaskScheduler.Default);
}
