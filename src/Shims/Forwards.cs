using System.Runtime.CompilerServices;

// An init accessor's signature names this type, of which the .NET Standard build has its own copy.
// A library that was compiled against that build looks for it here, whichever build it runs with.
#pragma warning disable RS0016 // It is the framework's type, and no API of this package.
[assembly: TypeForwardedTo(typeof(IsExternalInit))]
