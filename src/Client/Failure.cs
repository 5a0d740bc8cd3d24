using TexCluster.Client.Batch;
using TexCluster.Client.Reporting;
using TexCluster.Protocol;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Client;

/// <summary>What the user is told about an exception.</summary>
internal readonly record struct Failure(ExitCode ExitCode, string Message)
{
    public static Failure Of(Exception exception) => Fault.Of(exception) switch
    {
        _ when exception is ItemsFailedException => new(ExitCode.SomeItemsFailed, exception.Message),
        { BadInput: true } fault => new(ExitCode.BadInput, fault.Message),
        var fault => new(exception is ClusterException ? ExitCode.NoCluster : ExitCode.Failed, fault.Message),
    };
}
