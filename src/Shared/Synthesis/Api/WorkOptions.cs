using TexCluster.Transport;

namespace TexCluster;

/// <summary>How work is run. These settings change no byte of a result. A value out of range throws when set.</summary>
public class WorkOptions
{
    /// <summary>The threads that compute, from 1 to 1,024. The default, null, is one for each core.</summary>
    public int? Threads { get; init => field = value is { } given ? Arguments.InRange(given, 1, 1024) : null; }

    /// <summary>Is told how far each stage has come. It may be called from several threads at once.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }
}
