using System.Runtime.CompilerServices;
using Crisis.Sfc.Invariants;

// These types live in Crisis.Sfc.Files. Programs compiled against version 1.0.0 look for them here.
[assembly: TypeForwardedTo(typeof(InputException))]
#pragma warning disable RS0041 // The compiler writes a record struct's Equals without nullable annotations.
[assembly: TypeForwardedTo(typeof(Location))]
#pragma warning restore RS0041
[assembly: TypeForwardedTo(typeof(Omission))]
[assembly: TypeForwardedTo(typeof(TableOptions))]
