// Kilotakt.exe: runs "kilotakt ide" with the Java beside it and without a console window.
#include <windows.h>

#include <shlobj.h>
#include <shlwapi.h>
#include <strsafe.h>

// The most that Windows allows for a path and for a command line.
#define LONGEST 32768

static int fail(const wchar_t *message) {
    MessageBoxW(NULL, message, L"Kilotakt", MB_ICONERROR);
    return 5;
}

// A double click starts in the installation, where plans would be lost with the next upgrade.
static void enter_plans_folder(void) {
    wchar_t plans[MAX_PATH];
    if (SUCCEEDED(SHGetFolderPathAndSubDirW(
            NULL, CSIDL_PERSONAL | CSIDL_FLAG_CREATE, NULL, SHGFP_TYPE_CURRENT, L"Kilotakt", plans))) {
        SetCurrentDirectoryW(plans);
    }
}

// Reads to the end, since a full pipe would stop the workbench, and keeps what fits into a message box.
static const wchar_t *read_output(HANDLE pipe) {
    static char kept[1500], dropped[4096];
    static wchar_t text[sizeof kept + 1];
    DWORD length = 0, count;
    while (length < sizeof kept && ReadFile(pipe, kept + length, sizeof kept - length, &count, NULL)) {
        length += count;
    }
    while (ReadFile(pipe, dropped, sizeof dropped, &count, NULL)) {
    }
    MultiByteToWideChar(CP_UTF8, 0, kept, length, text, sizeof kept);
    return length ? text : L"The workbench has ended unexpectedly.";
}

static int run(wchar_t *command) {
    SECURITY_ATTRIBUTES inherited = {.nLength = sizeof inherited, .bInheritHandle = TRUE};
    HANDLE reading, writing;
    CreatePipe(&reading, &writing, &inherited, 0);
    STARTUPINFOW start = {
        .cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES, .hStdOutput = writing, .hStdError = writing};
    PROCESS_INFORMATION java;
    if (!CreateProcessW(NULL, command, NULL, NULL, TRUE, 0, NULL, NULL, &start, &java)) {
        return fail(L"Kilotakt cannot start runtime\\bin\\javaw.exe. "
                    L"Extract the whole archive, and leave Kilotakt.exe in its folder.");
    }
    CloseHandle(writing);
    const wchar_t *output = read_output(reading);
    DWORD exit_code;
    WaitForSingleObject(java.hProcess, INFINITE);
    GetExitCodeProcess(java.hProcess, &exit_code);
    return exit_code == 0 ? 0 : fail(output);
}

int WINAPI wWinMain(HINSTANCE, HINSTANCE, wchar_t *arguments, int) {
    static wchar_t home[LONGEST], command[LONGEST];
    GetModuleFileNameW(NULL, home, LONGEST);
    PathRemoveFileSpecW(home);
    if (!*arguments) {
        enter_plans_folder();
    }
    StringCchPrintfW(command, LONGEST,
        L"\"%ls\\runtime\\bin\\javaw.exe\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC \"-Dkilotakt.workbench=%ls\\workbench\" "
        L"-cp \"%ls\\lib\\*;%ls\\workbench\\solver\\*\" org.kilotakt.cli.Main ide %ls",
        home, home, home, home, arguments);
    return run(command);
}
