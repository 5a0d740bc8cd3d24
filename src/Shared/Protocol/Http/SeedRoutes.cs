using System.Text.Json;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Nodes;

namespace TexCluster.Protocol.Http;

/// <summary>The routes of the seed's API, as its clients and workers call them.</summary>
internal static class SeedRoutes
{
    private const int PartBytes = 1 << 20;
    private const string EventData = "data: ";

    extension(SeedConnection seed)
    {
        public Task<ClusterStatus> StatusAsync(CancellationToken cancellation) =>
            seed.SendAsync(new(HttpMethod.Get, "cluster"), ApiJson.Default.ClusterStatus, cancellation);

        public Task<Admission> JoinAsync(NodeIdentity identity, CancellationToken cancellation) => seed.SendAsync(
            new(HttpMethod.Post, "work/join") { Content = SeedConnection.Json(identity, ApiJson.Default.NodeIdentity) },
            ApiJson.Default.Admission,
            cancellation);

        public Task<bool> HasBlobAsync(BlobId id, long bytes, CancellationToken cancellation) =>
            seed.SendAsync(new(HttpMethod.Head, $"blobs/{id}"), Succeeded, bytes, cancellation);

        public Task PutBlobAsync(BlobId id, Stream content, CancellationToken cancellation) =>
            seed.SendAsync(Upload($"blobs/{id}", content), Succeeded, content.Length, cancellation);

        public Task PutResultAsync(BlobId id, byte[] bytes, CancellationToken cancellation) =>
            seed.SendAsync(Upload($"work/results/{id}", new MemoryStream(bytes)), Succeeded, cancellation);

        /// <summary>Fetches what a task that is under way refers to.</summary>
        public async Task<ReadOnlyMemory<byte>> GetTaskBlobAsync(BlobId id, CancellationToken cancellation)
        {
            using var bytes = new MemoryStream();
            await seed.DownloadAsync($"work/blobs/{id}", id, bytes, cancellation);
            return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
        }

        /// <param name="key">A request that is sent again with the same key makes no second job.</param>
        public Task<JobView> SubmitAsync(JobRequest job, string key, CancellationToken cancellation) => seed.SendAsync(
            new(HttpMethod.Post, "jobs")
            {
                Content = SeedConnection.Json(job, ApiJson.Default.JobRequest),
                Headers = { { Api.IdempotencyHeader, key } },
            },
            ApiJson.Default.JobView,
            cancellation);

        public Task<JobList> ListJobsAsync(int limit, CancellationToken cancellation) =>
            seed.SendAsync(new(HttpMethod.Get, $"jobs?limit={limit}"), ApiJson.Default.JobList, cancellation);

        public Task<JobView> GetJobAsync(string id, CancellationToken cancellation) =>
            seed.SendAsync(new(HttpMethod.Get, JobPath(id)), ApiJson.Default.JobView, cancellation);

        /// <param name="verb">cancel, retry or collect.</param>
        public Task<JobView> ChangeJobAsync(string id, string verb, CancellationToken cancellation) =>
            seed.SendAsync(new(HttpMethod.Post, $"{JobPath(id)}/{verb}"), ApiJson.Default.JobView, cancellation);

        /// <summary>Follows a job's events until it is over.</summary>
        public Task<JobView> WatchJobAsync(string id, Action<JobView> show, CancellationToken cancellation) =>
            seed.SendAsync(
                new(HttpMethod.Get, $"{JobPath(id)}/events"),
                async (response, alive, token) =>
                {
                    using var events = new StreamReader(await response.Content.ReadAsStreamAsync(token));
                    while (await events.ReadLineAsync(token) is { } line)
                    {
                        alive();
                        if (line.StartsWith(EventData, StringComparison.Ordinal))
                        {
                            var job = JsonSerializer.Deserialize(line[EventData.Length..], ApiJson.Default.JobView)!;
                            show(job);
                            if (job.IsOver)
                            {
                                return job;
                            }
                        }
                    }

                    throw new HttpIOException(HttpRequestError.ResponseEnded, "it stopped");
                },
                cancellation);

        public Task GetOutputAsync(JobView job, int index, Stream target, CancellationToken cancellation) =>
            seed.DownloadAsync(
                $"{JobPath(job.Id)}/outputs/{index}", new BlobId(job.Result!.Outputs[index].Sha256), target,
                cancellation);

        /// <summary>Copies a running job's first output as it grows.</summary>
        /// <returns>The hash of what arrived, which may be only a part.</returns>
        public Task<BlobId> FollowOutputAsync(string id, Stream target, CancellationToken cancellation) =>
            seed.CopyAsync($"work/{JobPath(id)}/draft", target, cancellation);

        private async Task DownloadAsync(string path, BlobId id, Stream target, CancellationToken cancellation)
        {
            if (await seed.CopyAsync(path, target, cancellation) != id)
            {
                throw new SeedUnreachableException("a file from the seed node arrived damaged. Check the network.");
            }
        }

        private Task<BlobId> CopyAsync(string path, Stream target, CancellationToken cancellation) =>
            seed.SendAsync(
                new(HttpMethod.Get, path),
                async (response, alive, token) =>
                {
                    using var hashed = new HashingStream(target);
                    await using var body = await response.Content.ReadAsStreamAsync(token);
                    var part = new byte[Math.Clamp(response.Content.Headers.ContentLength ?? PartBytes, 1, PartBytes)];
                    while (await body.ReadAsync(part, token) is > 0 and var count)
                    {
                        hashed.Write(part, 0, count);
                        alive();
                    }

                    return hashed.Id;
                },
                cancellation);
    }

    private static string JobPath(string id) => $"jobs/{Uri.EscapeDataString(id)}";

    /// <summary>Asks before sending, so that a refusal is read as one and not as a broken connection.</summary>
    private static HttpRequestMessage Upload(string path, Stream content) => new(HttpMethod.Put, path)
    {
        Content = new UploadContent(content),
        Headers = { ExpectContinue = true },
    };

    private static Task<bool> Succeeded(HttpResponseMessage response, Action alive, CancellationToken cancellation) =>
        Task.FromResult(response.IsSuccessStatusCode);
}
