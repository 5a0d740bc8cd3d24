using TexCluster.Bench;
using TexCluster.Bench.Libraries;

return args is [Trial.Verb, .. var trial] ? Trial.Run(trial) : new BenchCommand().Parse(args).Invoke();
