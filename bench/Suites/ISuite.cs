namespace TexCluster.Bench.Suites;

/// <summary>A set of measurements that can be run alone.</summary>
internal interface ISuite
{
    /// <summary>The name that selects it on the command line.</summary>
    string Name { get; }

    /// <summary>Measures, and writes what it found as Markdown.</summary>
    void Run(Setup setup, TextWriter report);
}
