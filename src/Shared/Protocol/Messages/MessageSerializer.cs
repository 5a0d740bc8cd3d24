using System.Globalization;
using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;
using TexCluster.Protocol.Wire;

namespace TexCluster.Protocol.Messages;

/// <summary>
/// Serializes a closed set of messages. It stands in the place of Akka's JSON serializer, which would build any type
/// that a sender named.
/// </summary>
internal sealed class MessageSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private static readonly Type[] Types =
    [
        typeof(RunTask), typeof(ShardProbe), typeof(WorkerBeat), typeof(Revoke),
        typeof(TaskStarted), typeof(TaskDone), typeof(TaskFailed), typeof(WorkerLeft),
    ];

    /// <summary>Akka calls this one, with the settings of the serializer that this replaces.</summary>
    public MessageSerializer(ExtendedActorSystem system, Config _)
        : this(system)
    {
    }

    /// <summary>Akka keeps 0 to 40 for itself.</summary>
    public override int Identifier => 7070;

    public override string Manifest(object o) => Array.IndexOf(Types, o.GetType()) is >= 0 and var place
        ? place.ToString(CultureInfo.InvariantCulture)
        : throw new SerializationException($"{o.GetType()} is not a message of this cluster.");

    public override byte[] ToBinary(object obj) => WireWriter.ToBytes(obj.GetType(), obj);

    public override object FromBinary(byte[] bytes, string manifest)
    {
        try
        {
            return uint.TryParse(manifest, CultureInfo.InvariantCulture, out var place) && place < Types.Length
                ? new WireReader().Read(Types[place], bytes)
                : throw new InvalidDataException("its kind is unknown");
        }
        catch (InvalidDataException damage)
        {
            // Akka drops the message for this exception, and the whole connection for any other.
            throw new SerializationException($"A message was dropped: {damage.Message}.", damage);
        }
    }
}
