using System.Runtime.InteropServices;
using System.Text;
using Crisis.Sfc.Cli;

Console.OutputEncoding = new UTF8Encoding(false);
var terminal = new Terminal(Console.Out, Console.Error)
{
    OutputIsScreen = !Console.IsOutputRedirected,
    ErrorIsScreen = !Console.IsErrorRedirected,
};

// What a user's model prints must not get among the results that a script reads.
if (Console.IsOutputRedirected)
{
    Console.SetOut(Console.Error);
}

// While a command can stop cleanly, the first signal asks it to. Otherwise the signal ends the process as usual.
void Stop(PosixSignalContext signal) => signal.Cancel = terminal.TryInterrupt();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return (int)Tool.Run(args, terminal);
