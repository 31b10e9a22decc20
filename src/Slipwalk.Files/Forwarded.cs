using System.Runtime.CompilerServices;
using Slipwalk.Files;

// Programs that were built against an earlier release look for it in this assembly.
[assembly: TypeForwardedTo(typeof(MujocoSimulator))]
