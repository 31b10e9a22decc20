using System.Runtime.InteropServices;

namespace Slipwalk.Unitree;

/// <summary>The functions of Cyclone DDS 0.10 that the wire needs. A result below zero is an error.</summary>
internal static unsafe partial class Cyclone
{
    /// <summary>The variable that names the library's file.</summary>
    public const string Variable = "SLIPWALK_DDS";

    private const string Library = "ddsc";

    private static readonly Lazy<nint> Handle = new(Find);

    /// <summary>Loads the library, once.</summary>
    /// <exception cref="InputException">It is not on this machine.</exception>
    public static void Load() => _ = Handle.Value;

    /// <summary>The library's own words for an error.</summary>
    public static string Describe(int error) => Marshal.PtrToStringUTF8(ErrorText(error)) ?? "";

    [LibraryImport(Library, EntryPoint = "dds_create_domain", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int CreateDomain(uint domain, string configuration);

    [LibraryImport(Library, EntryPoint = "dds_create_participant")]
    public static partial int CreateParticipant(uint domain, nint qos, nint listener);

    [LibraryImport(Library, EntryPoint = "dds_create_topic", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int CreateTopic(int participant, Descriptor* type, string name, nint qos, nint listener);

    [LibraryImport(Library, EntryPoint = "dds_create_reader")]
    public static partial int CreateReader(int participant, int topic, nint qos, nint listener);

    [LibraryImport(Library, EntryPoint = "dds_create_writer")]
    public static partial int CreateWriter(int participant, int topic, nint qos, nint listener);

    [LibraryImport(Library, EntryPoint = "dds_create_readcondition")]
    public static partial int CreateReadCondition(int reader, uint states);

    [LibraryImport(Library, EntryPoint = "dds_create_waitset")]
    public static partial int CreateWaitset(int participant);

    [LibraryImport(Library, EntryPoint = "dds_waitset_attach")]
    public static partial int Attach(int waitset, int entity, nint token);

    [LibraryImport(Library, EntryPoint = "dds_waitset_wait")]
    public static partial int Wait(int waitset, nint* tokens, nuint count, long nanoseconds);

    [LibraryImport(Library, EntryPoint = "dds_take")]
    public static partial int Take(int reader, byte** samples, SampleInfo* infos, nuint room, uint most);

    [LibraryImport(Library, EntryPoint = "dds_write")]
    public static partial int Write(int writer, byte* sample);

    [LibraryImport(Library, EntryPoint = "dds_delete")]
    public static partial int Delete(int entity);

    [LibraryImport(Library, EntryPoint = "dds_create_qos")]
    public static partial nint CreateQos();

    [LibraryImport(Library, EntryPoint = "dds_qset_ignorelocal")]
    public static partial void IgnoreLocal(nint qos, int kind);

    [LibraryImport(Library, EntryPoint = "dds_delete_qos")]
    public static partial void DeleteQos(nint qos);

    [LibraryImport(Library, EntryPoint = "dds_strretcode")]
    private static partial nint ErrorText(int error);

    /// <summary>Those of version 0, since a later one may describe its types otherwise.</summary>
    private static IEnumerable<string> UsualNames()
    {
        if (Environment.GetEnvironmentVariable("CONDA_PREFIX") is { Length: > 0 } conda)
        {
            yield return Path.Combine(conda, "lib", "libddsc.so.0");
        }

        yield return "libddsc.so.0debian";
        yield return "libddsc.so.0";
    }

    private static nint Find()
    {
        var given = Environment.GetEnvironmentVariable(Variable);
        var handle = (string.IsNullOrEmpty(given) ? UsualNames() : [given])
            .Select(name => NativeLibrary.TryLoad(name, out var own) ? own : 0)
            .FirstOrDefault(own => own != 0);
        if (handle == 0 || !NativeLibrary.TryGetExport(handle, "dds_create_domain", out _))
        {
            throw new InputException(
                string.IsNullOrEmpty(given) ? "--unitree" : $"{Variable}={given}",
                null,
                "Cyclone DDS 0.10 was not found. On Debian, install it with \"sudo apt install libddsc0debian\". "
                    + $"Elsewhere, set {Variable} to the path of libddsc.so.0");
        }

        NativeLibrary.SetDllImportResolver(typeof(Cyclone).Assembly, (name, _, _) => name == Library ? handle : 0);
        return handle;
    }

    /// <summary>
    /// dds_topic_descriptor_t. The fields that are left out are zero: there are no keys and no metadata.
    /// </summary>
    [StructLayout(LayoutKind.Sequential, Size = 128)]
    internal struct Descriptor
    {
        public uint Size, Alignment, Flags, KeyCount;
        public nint TypeName, Keys;
        public uint OperationCount;
        public uint* Operations;
        public nint Meta;
    }

    /// <summary>dds_sample_info_t.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 64)]
    internal struct SampleInfo
    {
        public uint SampleState, ViewState, InstanceState;
        public byte HasData;
    }
}
