namespace TexCluster.Synthesis.Storage;

/// <summary>A job's view of storage.</summary>
internal interface IJobFiles
{
    /// <summary>
    /// The entries of an input folder, in ordinal order, or null if the input is no folder. A subfolder is given as
    /// its own entries, or, if it was not entered, as its name and a slash. A member is opened by the name that
    /// <see cref="JobPath.Join"/> gives.
    /// </summary>
    IReadOnlyList<string>? List(string name);

    /// <summary>A seekable stream, which the job disposes.</summary>
    Stream OpenInput(string name);

    /// <summary>A stream that the host owns. It becomes the named output only if the whole job succeeds.</summary>
    Stream CreateOutput(string name);

    /// <summary>Says that an output is whole, so that a job with thousands need not hold them all open.</summary>
    void Close(Stream output);

    /// <summary>Adds a sentence to the job's report, from any thread. A repeated one is dropped.</summary>
    void Warn(string sentence);
}
