using System.Text.Json;
using TexCluster.Imaging;
using TexCluster.Protocol.Http;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;

namespace TexCluster.Seed.Jobs;

/// <summary>Turns a command line into its spec, or says what is wrong with it.</summary>
/// <param name="isStored">Whether a release that had no specs stored it.</param>
internal delegate JobSpec JobParser(IReadOnlyList<string> arguments, bool isStored);

/// <summary>Finds the spec of a request or of a stored job.</summary>
internal sealed class SpecReader(JobParser parse, IReadOnlyList<JobCommand> commands)
{
    /// <summary>A refusal calls options by their flags or by their fields, as the request did.</summary>
    public (JobSpec Spec, IJob Job) Read(JobRequest request)
    {
        try
        {
            var spec = request switch
            {
                { Spec: { } json, Arguments: null } => SpecJson.Read(json, commands),
                { Spec: null, Arguments: { } words } => words.Contains(null)
                    ? throw new BadInputException("an argument is null. Give each one as a string.")
                    : parse(words, isStored: false),
                _ => throw new BadInputException("a job has either 'spec' or 'arguments'. Give one of them."),
            };
            return (spec, spec.CreateJob());
        }
        catch (OptionException refusal) when (request.Spec is not null)
        {
            throw new BadInputException(refusal.In(option => option.Field), refusal);
        }
    }

    /// <summary>A job has no spec only if its arguments make none, and reading those again says why.</summary>
    public JobSpec Read(JobView job) =>
        job.Spec is { } json ? SpecJson.Read(json, commands) : parse(job.Request.Arguments ?? [], isStored: true);

    public JsonElement? Migrate(string[] arguments)
    {
        try
        {
            return SpecJson.Write(parse(arguments, isStored: true));
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
