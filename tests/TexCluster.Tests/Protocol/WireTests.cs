using System.Runtime.Serialization;
using System.Text;
using MessagePack;
using TexCluster.Imaging.Pixels;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Wire;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Scoring;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Protocol;

public class WireTests
{
    private static readonly Payload Small = Payload.Of([1, 2, 3]);

    private static readonly IMessage[] Messages =
    [
        new RunTask("w", new ShardKey("tile", long.MinValue), long.MaxValue, Small),
        new RunTask("w", new ShardKey("tile", 0), 1, Payload.Of(new byte[Payload.MaxInlineBytes + 1])),
        new ShardProbe("wörker"),
        new WorkerBeat("w", 12, 3, true, [-1, 1L << 40]),
        new Revoke([]),
        new TaskStarted("w", 1),
        new TaskDone("w", 1, Small, 0.25),
        new TaskFailed("w", 1, new Fault("no", BadInput: true)),
        new WorkerLeft("w"),
    ];

    private readonly MessageSerializer serializer = new(null);

    [Fact]
    public void Every_message_comes_back_equal_and_names_no_type()
    {
        var declared =
            typeof(IMessage).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IMessage)));
        Assert.Empty(declared.Except(Messages.Select(message => message.GetType())));
        foreach (var message in Messages)
        {
            var (bytes, manifest) = (serializer.ToBinary(message), serializer.Manifest(message));

            Assert.Equivalent(message, serializer.FromBinary(bytes, manifest), strict: true);
            Assert.DoesNotContain(message.GetType().Name, manifest + Encoding.Latin1.GetString(bytes));
        }
    }

    [Fact]
    public void The_wire_form_is_plain_MessagePack()
    {
        var bytes = serializer.ToBinary(new TaskFailed("w", 7, new Fault("no")));

        Assert.Equal("""["w",7,["no",false]]""", MessagePackSerializer.ConvertToJson(bytes));
    }

    [Fact]
    public void A_foreign_type_is_refused_both_ways()
    {
        Assert.Throws<SerializationException>(() => serializer.Manifest(new Uri("file:///")));
        Assert.Throws<SerializationException>(() => serializer.FromBinary([0x90], "System.Uri"));
    }

    [Fact]
    public void A_mutated_message_is_read_or_only_dropped() =>
        new Fuzzer("wire messages", Rounds: 5000) { IsRefusal = failure => failure is SerializationException }.Run(
            Array.ConvertAll(Messages, serializer.ToBinary),
            (index, mutant) => serializer.FromBinary(mutant, serializer.Manifest(Messages[index])));

    [Fact]
    public void Every_task_and_result_in_the_catalogue_is_of_a_shape_that_can_be_sent()
    {
        var seen = new HashSet<Type>
        {
            typeof(string), typeof(Image), typeof(ReadOnlyMemory<byte>), typeof(IReadOnlyDictionary<string, int>),
        };
        void Check(Type type)
        {
            if (!seen.Add(type) || type.IsPrimitive || type.IsEnum || type.IsAssignableTo(typeof(IModel)))
            {
                return;
            }

            var inner = type.GetElementType() ?? Nullable.GetUnderlyingType(type) ?? RecordShape.ItemOfList(type)
                ?? (type.IsAssignableTo(typeof(IBlob)) ? type.GenericTypeArguments[0] : null);
            Type[] parts = inner is null ? [.. RecordShape.Of(type).Properties.Select(p => p.PropertyType)] : [inner];
            Array.ForEach(parts, Check);
        }

        foreach (var type in TaskCatalogue.Types)
        {
            Check(type);
            Check(type.GetInterface("ITask`1").GenericTypeArguments[0]);
        }

        Assert.Contains(typeof(Canvas), seen);
        Assert.Throws<NotSupportedException>(() => Check(typeof(List<int>)));
    }

    [Fact]
    public void Equal_tasks_have_one_identity_and_any_difference_gives_another()
    {
        static BlobId IdOf(int side, PixelFormat format) => BlobId.Of(TaskParcel.Pack(
            new ScoreImages(new(new Image(new Size(8, 8), Rgb)), new(new Image(new Size(side, 8), format)))).Bytes);

        Assert.Equal(IdOf(8, Rgb), IdOf(8, Rgb));
        Assert.NotEqual(IdOf(8, Rgb), IdOf(24, new PixelFormat(1, SampleType.UInt8)));
        Assert.NotEqual(PackedBlob.Of(new Blob<int[]>([0])).Id, PackedBlob.Of(new Blob<float[]>([0])).Id);
    }

    [Fact]
    public async Task Training_and_rendering_through_the_wire_give_the_local_bytes()
    {
        var exemplar = Blobs(new Size(200, 200), new PixelFormat(4, SampleType.UInt16, HasAlpha: true));
        var (canvas, window) = (Canvas.Of(new Size(301, 400), tile: true, 2), new Window(0, 0, 301, 400));
        var local = await TrainAsync(exemplar);
        var remote = await MethodCatalogue.DefaultSettings.TrainAsync(
            new Exemplar("test.png", exemplar), 0, new WireExecutor());

        Assert.Equal(BytesOf(local), BytesOf(remote));
        Assert.Equal(
            BytesOf(await RenderAsync(local, canvas, window)),
            BytesOf(await RenderAsync(remote, canvas, window, new WireExecutor())));
    }
}
