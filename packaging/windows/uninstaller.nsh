; Removes what the ledger lists (rtts_voice/installers/windows/setup/ledger.py). It needs no Python, which may be damaged.
!include TextFunc.nsh

!define LEDGER "$INSTDIR\rtts-voice-files.txt"
!define VOICES "SOFTWARE\Microsoft\Speech\Voices"

; Calls `function` for each line, with its letter in $1 and its name in $2.
!macro ForEachEntry function
    FileOpen $9 "${LEDGER}" r
    ${Do}
        ClearErrors
        FileReadUTF16LE $9 $0
        ${IfThen} ${Errors} ${|} ${Break} ${|}
        ${TrimNewLines} $0 $0
        StrCpy $1 $0 1
        StrCpy $2 $0 "" 2
        ${IfThen} $2 != "" ${|} Call ${function} ${|}
    ${Loop}
    FileClose $9
!macroend

Var InUse

Function un.onInit
    !insertmacro Begin
FunctionEnd

Function un.NoticeUse
    StrCpy $3 $2 "" -4
    ${If} $3 == ".exe"
    ${AndIf} ${FileExists} "$INSTDIR\$2"
        ClearErrors
        FileOpen $3 "$INSTDIR\$2" a ; Windows refuses this for a program that is running
        ${IfThen} ${Errors} ${|} StrCpy $InUse 1 ${|}
        FileClose $3
    ${EndIf}
FunctionEnd

Function un.Remove
    ${Select} $1
        ${Case} K
            SetRegView 32
            DeleteRegKey HKLM $2
            SetRegView 64
            DeleteRegKey HKLM $2
            ReadRegStr $3 HKCU "${VOICES}" DefaultTokenId
            ${If} $3 == "HKEY_LOCAL_MACHINE\$2"
                DeleteRegValue HKCU "${VOICES}" DefaultTokenId
            ${EndIf}
        ${Case} F
            Delete /REBOOTOK "$INSTDIR\$2"
        ${Case} C
            RMDir /r "$INSTDIR\$2"
        ${Case} D
            Push "$INSTDIR\$2"
            Call un.RemoveIfEmpty
    ${EndSelect}
FunctionEnd

; A folder that has the user's own files in it is no reason to restart Windows.
Function un.RemoveIfEmpty
    Pop $3
    ${If} ${RebootFlag}
        RMDir /REBOOTOK $3
    ${Else}
        RMDir $3
    ${EndIf}
FunctionEnd

Section Uninstall
    !insertmacro BeAlone
    ${Do} ; a listener must not lose the voice that is reading this
        StrCpy $InUse 0
        !insertmacro ForEachEntry un.NoticeUse
        ${IfThen} $InUse = 0 ${|} ${Break} ${|}
        MessageBox MB_ABORTRETRYIGNORE|MB_ICONEXCLAMATION|MB_DEFBUTTON2 "$(StillInUse)" /SD IDABORT IDRETRY again IDIGNORE remove
        SetErrorLevel 8
        Abort
        again:
    ${Loop}
    remove:
    SetDetailsPrint none
    !insertmacro ForEachEntry un.Remove
    Delete "${STUDIO_LINK}"
    Delete "${NVDA_LINK}"
    Delete "$INSTDIR\rtts-voice.json"
    Delete "${LEDGER}"
    Delete "$INSTDIR\uninstall.exe"
    Push $INSTDIR
    Call un.RemoveIfEmpty
    DeleteRegKey HKLM "${LISTED}"
    SetDetailsPrint both
SectionEnd
