// Run it in a folder that holds pebbles.png and bark.png. It writes its pictures there.
await Textures.RunAsync();
await Solvers.RunAsync();
