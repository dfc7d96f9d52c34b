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

// As much of Java's output as fits into a message box.
static char output[1500];

// Reads to the end, since a full pipe would stop the workbench.
static DWORD WINAPI read_output(void *pipe) {
    char dropped[4096];
    DWORD length = 0, count;
    while (length < sizeof output - 1 && ReadFile(pipe, output + length, sizeof output - 1 - length, &count, NULL)) {
        length += count;
    }
    while (ReadFile(pipe, dropped, sizeof dropped, &count, NULL)) {
    }
    return 0;
}

static int fail_with_output(HANDLE reader) {
    static wchar_t text[sizeof output];
    // A program that the workbench has started may keep the pipe open.
    WaitForSingleObject(reader, 1000);
    MultiByteToWideChar(CP_UTF8, 0, output, -1, text, sizeof output);
    return fail(*text ? text : L"The workbench has ended unexpectedly.");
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
    HANDLE reader = CreateThread(NULL, 0, read_output, reading, 0, NULL);
    DWORD exit_code;
    WaitForSingleObject(java.hProcess, INFINITE);
    GetExitCodeProcess(java.hProcess, &exit_code);
    return exit_code == 0 ? 0 : fail_with_output(reader);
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
