using TexCluster.Bench;

return new BenchCommand().Parse(args).Invoke();
