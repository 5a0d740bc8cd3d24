namespace TexCluster.Synthesis.Execution;

/// <summary>
/// Bulk data that tasks share and never change. Locally it is just the object; an executor that sends tasks
/// elsewhere may send the value once and refer to it afterwards.
/// </summary>
internal sealed class Blob<T>(T value)
    where T : class
{
    public T Value { get; } = value;
}
