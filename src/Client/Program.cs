using System.Runtime.ExceptionServices;
using TexCluster.Client;
using TexCluster.Client.Reporting;
using TexCluster.Client.Running;

// Never disposed: a signal that arrives while the process is leaving must not change its exit code.
var interruption = new Interruption();
interruption.ListenForSignals();
ExceptionHandling.SetUnhandledExceptionHandler(interruption.Absorb);
HomeFolder.EnsureNamed();
return (int)CommandLine.Run(args, Terminal.OfProcess(), interruption);
